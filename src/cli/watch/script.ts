export const GREETING = 'iccscope-is-listening';

/**
 * What runs on the device, in its POSIX shell. It is the same text every time: names and figures follow as lines that
 * it reads, so none of them is ever syntax. Answers go to standard output in named sections, and trace events to
 * standard error, so neither cuts into the other. The end of its input ends it, and it undoes all that it did.
 */
export const SCRIPT = String.raw`
say() { echo; echo "$mark $1"; }
# Waiting on a job lets a signal through while the connection is stuck.
send() { say "$1"; shift; "$@" 2>/dev/null & wait $!; }
put() { { printf '%s\n' "$1" >"$2"; } 2>/dev/null; }
tell() { say "$1"; value=; { read -r value <"$2"; } 2>/dev/null; echo "$value"; }

find_debugfs() {
  for debugfs in "$root/sys/kernel/debug" "$root/d"; do
    cat "$debugfs/interconnect/interconnect_summary" >/dev/null 2>&1 && return
  done
  debugfs=$root/sys/kernel/debug
  say problem
  if [ ! -d "$debugfs" ]; then echo no-debugfs
  elif [ ! -x "$debugfs" ] || [ -e "$debugfs/interconnect/interconnect_summary" ]; then echo permission
  elif [ -d "$debugfs/interconnect" ] && [ ! -x "$debugfs/interconnect" ]; then echo permission
  elif [ -z "$(ls "$debugfs" 2>/dev/null)" ]; then echo unmounted
  else echo no-framework
  fi
  say end
  exit 1
}

start_trace() {
  for tracefs in "$root/sys/kernel/tracing" "$debugfs/tracing"; do
    [ -z "$instance" ] && mkdir "$tracefs/instances/iccscope.$$" 2>/dev/null && instance=$tracefs/instances/iccscope.$$
  done
  [ -n "$instance" ] && [ -e "$instance/trace_pipe" ] && [ -d "$instance/events/interconnect" ] || return
  put boot "$instance/trace_clock"
  put 1 "$instance/events/interconnect/enable" || return
  for event in icc_bwmon rpmh/rpmh_send_msg interconnect_qcom/bcm_voter_commit; do put 1 "$instance/events/$event/enable"; done
  cat "$instance/trace_pipe" >&2 &
  reader=$!
}

describe() {
  send board.dtb od -An -v -tx1 "$root/sys/firmware/fdt"
  send interconnect_graph cat "$debugfs/interconnect/interconnect_graph"
  for file in cmd-db devices_deferred; do send $file cat "$debugfs/$file"; done
  send dmesg dmesg
  # Reading this wakes every clock controller, and with RPMh it has no bus clocks.
  [ -e "$debugfs/cmd-db" ] || send clk_summary cat "$debugfs/clk/clk_summary"
  tell boot "$root/proc/sys/kernel/random/boot_id"
  [ -w "$debugfs/interconnect/test_client/commit" ] && say test_client
}

sample() {
  send interconnect_summary cat "$debugfs/interconnect/interconnect_summary"
  [ -e "$debugfs/devfreq/devfreq_summary" ] && send devfreq_summary cat "$debugfs/devfreq/devfreq_summary"
  for clock in $clocks; do tell "clock $clock" "$debugfs/clk/$clock/clk_rate"; done
  tell suspends "$root/sys/power/suspend_stats/success"
  [ -n "$reader" ] && say streaming
}

count() {
  [ -z "$counter" ] && [ -d "$root/sys/bus/event_source/devices/imx8_ddr0" ] && command -v perf >/dev/null || return
  # The relay outlives perf, so that its process id stays ours to kill.
  perf stat -a -I "$interval" -x ';' -e "$events" 2>&1 </dev/null | {
    while IFS= read -r line; do printf '%s\n' "$line" >&2; done
    exec 2>/dev/null
    while sleep 1; do :; done
  } >/dev/null &
  counter=$!
}

cast() {
  client=$debugfs/interconnect/test_client
  put "$src" "$client/src_node" && put "$dst" "$client/dst_node" && put 1 "$client/get" &&
    put "$avg" "$client/avg_bw" && put "$peak" "$client/peak_bw" && put 0 "$client/tag" && put 1 "$client/commit"
}

vote() {
  pair="$src
$dst
"
  case "
$held" in *"
$pair"*) ;; *) held=$held$pair ;; esac
  cast || say refused
}

finish() {
  trap '' HUP INT TERM PIPE
  avg=0 peak=0
  printf %s "$held" | while IFS= read -r src && IFS= read -r dst; do cast; done
  kill $reader $counter $watchdog 2>/dev/null
  [ -n "$reader" ] && wait "$reader" 2>/dev/null
  [ -n "$instance" ] && rmdir "$instance" 2>/dev/null
  # A stuck connection must not keep the shell alive.
  say finished &
}

main() {
  set -f
  instance= reader= counter= held= watchdog=
  echo; echo ${GREETING}
  IFS= read -r mark && IFS= read -r root || exit 1
  find_debugfs
  trap finish EXIT
  trap 'exit 1' HUP INT TERM PIPE
  # After a pulled cable the input never ends, so silence must end it too.
  (
    trap 'heard=1' USR1
    heard=1
    while [ -n "$heard" ]; do heard=; sleep 10; done
    kill $$
  ) </dev/null >/dev/null 2>&1 &
  watchdog=$!
  say end
  while IFS= read -r request; do
    case $request in
      alive) kill -s USR1 "$watchdog"; continue ;;
      describe) describe ;;
      trace) [ -n "$reader" ] || start_trace ;;
      sample) IFS= read -r clocks && sample ;;
      count) IFS= read -r interval && IFS= read -r events && count ;;
      vote) IFS= read -r src && IFS= read -r dst && IFS= read -r avg && IFS= read -r peak && vote ;;
    esac
    say end
  done
  exit 0
}
main
`;
