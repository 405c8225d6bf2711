import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createServer, Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { printSummary } from '../export/index.ts';
import { Network } from '../workspace/index.ts';
import { installSystem, which } from './shells.ts';

/** In the order in which one vote writes them. */
const CLIENT_FILES = ['src_node', 'dst_node', 'get', 'avg_bw', 'peak_bw', 'tag', 'commit'];

/** For what may vanish while it is looked at. */
function readOrEmpty(path) {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

function fifo(path) {
  execFileSync('mkfifo', [path]);
  return openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
}

/** A folder that stands in for the /sys and /proc of a device, filled from a recording of the kernel. */
export class StandIn {
  folder = mkdtempSync(join(tmpdir(), 'iccscope-device-'));
  root = join(this.folder, "the device's $root");
  bin = join(this.folder, 'bin');
  /** What the test client was told, a commit each. */
  commits = [];
  sockets = [];
  variables = {};
  began = performance.now();

  /** With the recording's `workspace`, it can cast votes as the kernel would. */
  constructor(recording, { workspace, tracing = true, testClient = false } = {}) {
    this.write('proc/sys/kernel/random/boot_id', 'first\n');
    for (const name of ['interconnect_graph', 'interconnect_summary'])
      this.debugfs(`interconnect/${name}`, readFileSync(join(recording, name)));
    if (existsSync(join(recording, 'cmd-db'))) this.debugfs('cmd-db', readFileSync(join(recording, 'cmd-db')));
    if (existsSync(join(recording, 'board.dtb')))
      this.write('sys/firmware/fdt', readFileSync(join(recording, 'board.dtb')));
    this.program('dmesg', 'echo "[    1.000000] a quiet boot"');
    this.network = workspace && new Network(workspace);
    this.network?.applyScenario(workspace);
    if (tracing) this.addTracefs();
    if (testClient) this.addTestClient();
  }

  get env() {
    return { ...process.env, ...this.variables, PATH: `${this.bin}:${process.env.PATH}` };
  }

  get instances() {
    return readdirSync(join(this.root, 'sys/kernel/tracing/instances'));
  }

  /** The ids of all that runs in a shell from `shellCommand`. */
  get processes() {
    const isOurs = (pid) => readOrEmpty(`/proc/${pid}/environ`).includes(`STAND_IN=${this.folder}\0`);
    return readdirSync('/proc')
      .map(Number)
      .filter((pid) => pid && isOurs(pid));
  }

  commandOf(pid) {
    return readOrEmpty(`/proc/${pid}/cmdline`);
  }

  get isTracing() {
    const enableOf = (name) => join(this.root, 'sys/kernel/tracing/instances', name, 'events/interconnect/enable');
    return !!this.pipe && this.instances.some((name) => readOrEmpty(enableOf(name)) === '1\n');
  }

  write(path, content) {
    mkdirSync(dirname(join(this.root, path)), { recursive: true });
    writeFileSync(join(this.folder, 'next'), content);
    renameSync(join(this.folder, 'next'), join(this.root, path));
  }

  debugfs(path, content) {
    this.write(`sys/kernel/debug/${path}`, content);
  }

  program(name, script) {
    mkdirSync(this.bin, { recursive: true });
    writeFileSync(join(this.bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }

  /** From here on, no `sleep` on the device ends until the function that this returns is called. Then each ends at once. */
  stopTime() {
    const go = join(this.folder, 'go');
    this.program('sleep', `until [ -e '${go}' ] || [ ! -d '${this.folder}' ]; do ${which('sleep')} 0.1; done`);
    return () => mkdirSync(go);
  }

  /** Starts the shell of one of `SHELLS` as a login does: in its own session, with no signal ignored. */
  shellCommand(system) {
    const tools = join(this.folder, system);
    if (!existsSync(tools)) installSystem(system, tools);
    return [
      'setsid',
      'env',
      '-i',
      '--default-signal',
      `STAND_IN=${this.folder}`,
      `PATH=${this.bin}:${tools}`,
      join(tools, 'sh'),
    ];
  }

  /** Some shells have these built in, and would pass over the stand-ins on the PATH. */
  get prelude() {
    const functions = ['mkdir', 'rmdir', 'dmesg'].map((name) => `${name}() { ${this.bin}/${name} "$@"; }\n`);
    // As a function it would run under a subshell, and outlive that.
    return functions.join('') + (existsSync(join(this.bin, 'sleep')) ? `alias sleep=${this.bin}/sleep\n` : '');
  }

  /** Makes `adb shell sh` reach such a shell. `wrap` changes the command line that starts it. */
  addAdb(system, wrap = (command) => command) {
    const start = [
      `echo $$ >${this.folder}/pid`,
      // The relay must be no child of the shell, which did not start it.
      `exec < <(cat ${this.folder}/prelude - <&0 & echo $! >${this.folder}/relay)`,
      'wait $!',
      `exec ${wrap(this.shellCommand(system).join(' '))}`,
    ];
    writeFileSync(join(this.folder, 'prelude'), this.prelude);
    writeFileSync(join(this.folder, 'start'), `${start.join('\n')}\n`);
    this.program('adb', `[ "$*" = "shell sh" ] && exec bash ${this.folder}/start`);
  }

  /** The id of the shell that `adb` started last. */
  get shell() {
    return Number(readFileSync(join(this.folder, 'pid'), 'utf8'));
  }

  /** Keeps that shell's input from ending, as a pulled cable or a terminal does. */
  holdInputOpen() {
    const relay = readFileSync(join(this.folder, 'relay'), 'utf8').trim();
    this.sockets.push(new Socket({ fd: openSync(`/proc/${relay}/fd/1`, 'w'), readable: false }));
  }

  /** The kernel fills a new instance, and empties it again unless its pipe is open. Here mkdir and rmdir do. */
  addTracefs() {
    mkdirSync(join(this.root, 'sys/kernel/tracing/instances'), { recursive: true });
    const pipe = join(this.folder, 'trace_pipe');
    this.pipe = new Socket({ fd: fifo(pipe), readable: false });
    this.sockets.push(this.pipe);
    const onlyInstances = (name) =>
      `PATH='${process.env.PATH}'\ncase $1 in */instances/*) ;; *) exec ${name} "$@" ;; esac`;
    this.program(
      'mkdir',
      `${onlyInstances('mkdir')}
mkdir "$1" && mkdir -p "$1/events/interconnect" && echo 0 >"$1/events/interconnect/enable" && ln '${pipe}' "$1/trace_pipe"`,
    );
    this.program(
      'rmdir',
      `${onlyInstances('rmdir')}
[ -z "$(find /proc/[0-9]*/fd -lname "*/instances/\${1##*/}/trace_pipe" 2>/dev/null)" ] && rm -r "$1"`,
    );
  }

  /** All its files lead to one pipe, which keeps their values in order. */
  addTestClient() {
    const pipe = join(this.folder, 'client');
    const client = join(this.root, 'sys/kernel/debug/interconnect/test_client');
    const input = new Socket({ fd: fifo(pipe), writable: false });
    this.sockets.push(input);
    mkdirSync(client);
    for (const name of CLIENT_FILES) symlinkSync(pipe, join(client, name));
    const values = [];
    createInterface({ input }).on('line', (line) => {
      values.push(line);
      if (values.length < CLIENT_FILES.length) return;
      const [src, dst, , avg, peak] = values.splice(0);
      this.commits.push({ src, dst, avg: +avg, peak: +peak });
      if (this.network) this.vote('icc-debugfs-client', src, dst, +avg, +peak);
    });
  }

  emit(text) {
    if (this.isTracing) this.pipe.write(text);
  }

  line(event) {
    return `     kworker/0:1-42      [000] .....   ${(100 + (performance.now() - this.began) / 1000).toFixed(6)}: ${event}\n`;
  }

  /** The events of one call. */
  call(path, avg, peak) {
    this.network.icc.setBw(path, avg, peak);
    const names = `path=${path.nodes[0].spec.name}-${path.nodes.at(-1).spec.name} dev=${path.device}`;
    const events = path.nodes.map(
      (node) =>
        `icc_set_bw: ${names} node=${node.spec.name} avg_bw=${avg} peak_bw=${peak} agg_avg=${node.avg} agg_peak=${node.peak}`,
    );
    return [...events, `icc_set_bw_end: ${names} ret=0`].map((event) => this.line(event));
  }

  pathOf(device, src, dst) {
    const { icc } = this.network;
    return (
      icc.node(src).requests.find((path) => path.device === device && path.nodes.at(-1).spec.name === dst) ??
      icc.get(device, src, dst)
    );
  }

  updateSummary() {
    this.debugfs('interconnect/interconnect_summary', printSummary(this.network));
  }

  vote(device, src, dst, avg, peak) {
    const events = this.call(this.pathOf(device, src, dst), avg, peak);
    this.updateSummary();
    this.emit(events.join(''));
  }

  /** A real sshd on loopback, which `ssh board` reaches through a configuration of its own. */
  async startSshd() {
    const at = (name) => join(this.folder, name);
    if (!this.port) {
      for (const key of ['host', 'user']) execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', at(key)]);
      copyFileSync(at('user.pub'), at('authorized'));
      const probe = createServer().listen(0, '127.0.0.1');
      await once(probe, 'listening');
      this.port = probe.address().port;
      probe.close();
      writeFileSync(
        at('sshd_config'),
        `ListenAddress 127.0.0.1:${this.port}\nHostKey ${at('host')}\nAuthorizedKeysFile ${at('authorized')}\nPidFile none\nStrictModes no\nUsePAM ${process.getuid() ? 'no' : 'yes'}\nPasswordAuthentication no\nKbdInteractiveAuthentication no\nSetEnv PATH=${this.env.PATH}\n`,
      );
      writeFileSync(
        at('ssh_config'),
        `Host board\nHostName 127.0.0.1\nPort ${this.port}\nIdentityFile ${at('user')}\nIdentitiesOnly yes\nStrictHostKeyChecking no\nUserKnownHostsFile /dev/null\nLogLevel ERROR\nBatchMode yes\n`,
      );
      this.program('ssh', `exec ${which('ssh')} -F '${at('ssh_config')}' "$@"`);
      if (process.getuid() === 0) mkdirSync('/run/sshd', { recursive: true });
    }
    this.sshd = spawn(which('sshd'), ['-D', '-e', '-f', at('sshd_config')], { stdio: ['ignore', 'ignore', 'pipe'] });
    const [said] = await once(this.sshd.stderr, 'data');
    if (!String(said).includes('listening')) throw new Error(String(said));
  }

  /** Kills the server and its sessions, and leaves the shell that they started. */
  killSshd() {
    const childrenOf = (pid) => readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
    const servers = (pid) =>
      readFileSync(`/proc/${pid}/comm`, 'utf8').startsWith('sshd') ? [pid, ...childrenOf(pid).flatMap(servers)] : [];
    for (const pid of this.sshd ? servers(this.sshd.pid) : []) process.kill(Number(pid), 'SIGKILL');
    this.sshd = undefined;
  }

  remove() {
    this.killSshd();
    // Only a test that failed leaves any.
    spawnSync('sh', ['-c', `kill -s KILL ${this.processes.join(' ')}`]);
    for (const socket of this.sockets) socket.destroy();
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** Runs the built command on a stand-in. */
export function runOn(device, ...args) {
  const child = spawn(process.execPath, ['dist/node/iccscope.js', ...args, '--root', device.root], {
    env: device.env,
    detached: true,
  });
  const run = { child, lines: [], errors: '', exited: once(child, 'close').then(([status]) => status) };
  createInterface({ input: child.stdout }).on('line', (line) => run.lines.push(line));
  child.stderr.on('data', (text) => (run.errors += text));
  /** Ctrl+C, which a terminal sends to the whole group. */
  run.interrupt = () => {
    if (child.exitCode === null && !child.signalCode) process.kill(-child.pid, 'SIGINT');
    return run.exited;
  };
  return run;
}
