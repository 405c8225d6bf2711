/** @module-tag slow */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { fixture } from '../../testing/helpers.ts';
import { devfreq } from '../../testing/measured.ts';
import { has, SHELLS } from '../../testing/shells.ts';
import { nodeIn, serving, standIn, start, until, VOTE } from '../../testing/watching.ts';

const ZERO = { ...VOTE, avg: 0, peak: 0 };

const expectAsFound = (device) =>
  until(() => expect([device.commits.at(-1), device.instances, device.processes]).toEqual([ZERO, [], []]));

/** A device on which we hold a vote. Its clock stands still, so no clean-up is owed to its patience running out. */
async function voting(system, wrap) {
  const device = standIn({ testClient: true });
  const letTimePass = device.stopTime();
  device.addAdb(system, wrap);
  const served = await serving(device, '--adb', '--allow-votes');
  expect(await served.ask('vote', VOTE)).toMatchObject({ status: 200 });
  return { device, letTimePass, ...served };
}

const eventCount = async (ask) => JSON.parse((await ask('recording')).text).trace.eventCount;

function signal(pid, name) {
  try {
    process.kill(pid, name);
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

describe.each(SHELLS)('under %s', (system) => {
  test('samples and events arrive, and Ctrl+C leaves the device as it was found', async () => {
    const { device, run, ask } = await voting(system);
    for (let peak = 1; peak <= 200; peak++) device.vote('probe', 'bus-leftbus', 'bus-dmc', 1, peak);
    // Our vote crosses three nodes and each of the others two, and every call has an end.
    await until(async () => expect(await eventCount(ask)).toBe(4 + 200 * 3));
    expect([await run.interrupt(), device.instances]).toEqual([0, []]);
    expect(run.errors).toContain('Our votes are back at zero');
    await expectAsFound(device);
  });

  test('clocks are read beside the votes', async () => {
    const device = standIn();
    device.addAdb(system);
    device.debugfs('devfreq/devfreq_summary', devfreq({ 'bus-dmc': 200e6 }));
    device.vote('probe', 'bus-leftbus', 'bus-dmc', 1, 3_000_000);
    const run = start(device, 'watch', '--adb', '--json', '--interval', '50');
    await until(() =>
      expect(JSON.parse(run.lines.at(-1)).findings.map(({ rule }) => rule)).toContain('clock-below-demand'),
    );
    expect(nodeIn(run.lines.at(-1), 'bus-dmc')).toMatchObject({ peak: 3_000_000, measuredKHz: 200_000 });
    await run.interrupt();
    await until(() => expect(device.processes).toEqual([]));
  });

  test('capture brings every byte of the device tree and of the summary', async () => {
    const device = standIn();
    device.addAdb(system);
    const tree = Buffer.from(Array.from({ length: 1001 }, (_, i) => i % 256));
    device.write('sys/firmware/fdt', tree);
    const output = join(device.folder, 'out.tar');
    expect(await start(device, 'capture', '--adb', '-o', output).exited).toBe(0);
    const member = (name) => execFileSync('tar', ['-xOf', output, name]);
    expect([member('board.dtb'), String(member('interconnect_summary'))]).toEqual([
      tree,
      fixture('exynos4412/interconnect_summary'),
    ]);
  });

  // A file or a pipe forgives both. The kernel refuses a line end on its own, and a splice from its trace hangs sshd.
  test.runIf(has('strace'))('each value is one write, and the trace is never spliced', async () => {
    const { device, run, ask } = await voting(
      system,
      (command) => `strace -f -qq -y -s 99 -e trace=write,writev,sendfile,splice -o "$(dirname $0)/calls" ${command}`,
    );
    await until(async () => expect(await eventCount(ask)).toBe(4));
    await run.interrupt();
    const calls = readFileSync(join(device.folder, 'calls'), 'utf8').split('\n');
    const toKernel = calls.filter((call) => /write.*\(\d+<[^>]*\/(client|instances\/[^>]*)>/.test(call));
    expect(toKernel.length).toBeGreaterThan(14);
    expect(toKernel.filter((call) => !/"[\w-]+\\n"/.test(call))).toEqual([]);
    expect(calls.filter((call) => /(sendfile|splice)\(.*trace_pipe/.test(call))).toEqual([]);
  });

  test('a closed terminal leaves it as found, though the command is killed outright', async () => {
    const { device, run } = await voting(system);
    for (const name of ['SIGHUP', 'SIGKILL']) signal(-run.child.pid, name);
    await expectAsFound(device);
  });

  test.each(['SIGHUP', 'SIGTERM'])('%s to all its processes, over and over, leaves it as found', async (name) => {
    const { device, run } = await voting(system);
    run.child.kill('SIGSTOP');
    onTestFinished(() => run.child.kill('SIGKILL'));
    const { shell } = device;
    await until(() => {
      signal(-shell, name);
      expect(device.instances).toEqual([]);
    });
    await expectAsFound(device);
  });

  test('a pulled cable leaves it as found, though its answers and its events are stuck', async () => {
    const { device, run, letTimePass } = await voting(system);
    // As a pipe, this file holds a sample up until the command has stopped. Then it gives more than the connection holds.
    const slowFile = join(device.root, 'sys/kernel/debug/devfreq/devfreq_summary');
    mkdirSync(dirname(slowFile));
    execFileSync('mkfifo', [slowFile]);
    const writer = await open(slowFile, 'w');
    run.child.kill('SIGSTOP');
    onTestFinished(() => run.child.kill('SIGKILL'));
    await writer.writeFile('answer\n'.repeat(100_000)).finally(() => writer.close());
    device.emit('event\n'.repeat(200_000));
    letTimePass();
    await expectAsFound(device);
  });

  test('a new connection ends the shell that never saw its own end, before it votes again', async () => {
    const { device, run, ask } = await voting(system);
    device.holdInputOpen();
    signal(device.shell, 'SIGKILL');
    await until(() => expect(run.errors).toContain('Reconnected'));
    const again = { ...VOTE, avg: 7 };
    await until(async () => expect((await ask('vote', again)).status).toBe(200));
    await until(() => expect(device.commits).toEqual([VOTE, ZERO, again]));
    expect(device.instances).toEqual([`iccscope.${device.shell}`]);
    await run.interrupt();
    await expectAsFound(device);
  });

  test("a node's name stays text on the device", async () => {
    const src = String.raw`-n$(touch$IFS'owned')${'`id`'};*\c`;
    const device = standIn({ testClient: true, workspace: undefined });
    device.addAdb(system);
    for (const name of ['interconnect_graph', 'interconnect_summary'])
      device.debugfs(
        `interconnect/${name}`,
        fixture(`exynos4412/${name}`).replaceAll('bus-display', () => src),
      );
    const { run, ask } = await serving(device, '--adb', '--allow-votes');
    expect(await ask('vote', { ...VOTE, src })).toMatchObject({ status: 200 });
    await run.interrupt();
    await until(() => expect(device.commits).toEqual([VOTE, ZERO].map((vote) => ({ ...vote, src }))));
    expect(existsSync('owned')).toBe(false);
  });

  test.runIf(has('script'))('on a terminal it votes without a trace, or else says what it lacks', async () => {
    const onTerminal = (command) => `setsid script -qec '${command.replace('setsid ', '')}' /dev/null`;
    const device = standIn({ testClient: true });
    device.addAdb(system, onTerminal);
    if (!existsSync(join(device.folder, system, 'stty'))) {
      const run = start(device, 'watch', '--adb', '--json');
      expect([await run.exited, run.errors]).toEqual([2, expect.stringContaining('Install stty')]);
      return;
    }
    const { run, ask } = await serving(device, '--adb', '--allow-votes');
    // adbd passes no end of input on to a terminal, where `script` would try to.
    device.holdInputOpen();
    expect(await ask('vote', VOTE)).toMatchObject({ status: 200 });
    await run.interrupt();
    expect(run.errors).toMatch(/keeps standard error apart[^]*Our votes are back at zero/);
    await expectAsFound(device);
  });
});

describe.each(SHELLS.slice(0, 1))('under any shell, such as %s', (system) => {
  test.each(['2>&1', '2>/dev/null'])('a connection with %s is not said to trace', async (redirection) => {
    const device = standIn();
    device.addAdb(system, (command) => `${command} ${redirection}`);
    const { run } = await serving(device, '--adb');
    await until(() => expect(run.errors).toContain('keeps standard error apart'));
    expect(device.instances).toEqual([]);
  });

  test('capture says so when its connection breaks, and keeps what it has', async () => {
    const device = standIn();
    device.addAdb(system);
    const output = join(device.folder, 'out.tar');
    const run = start(device, 'capture', '--adb', '--count', '1000', '-o', output);
    await until(() => expect(run.errors).toContain('Tracing'));
    signal(-device.shell, 'SIGHUP');
    expect([await run.exited, existsSync(output)]).toEqual([0, true]);
    expect(run.errors).toContain('The trace ends there');
    await until(() => expect([device.instances, device.processes]).toEqual([[], []]));
  });

  test('a trace whose reader has died is not said to run', async () => {
    const { device, run } = await voting(system);
    const reader = device.processes.find((pid) => device.commandOf(pid).startsWith('dd\0'));
    signal(reader, 'SIGKILL');
    await until(() => expect(run.errors).toContain('The trace has stopped'));
  });

  test('a vote that could not be taken back is not said to be', async () => {
    const { device, run } = await voting(system);
    const commit = join(device.root, 'sys/kernel/debug/interconnect/test_client/commit');
    rmSync(commit);
    symlinkSync('/dev/full', commit);
    await run.interrupt();
    expect(run.errors).toContain('did not confirm');
  });

  test('after a reconnection, a vote that someone else has cast on our path is left alone', async () => {
    const { device, run, ask } = await voting(system);
    signal(-device.shell, 'SIGHUP');
    await until(() =>
      expect([run.errors, device.commits]).toEqual([expect.stringContaining('Reconnected'), [VOTE, ZERO]]),
    );
    device.vote('icc-debugfs-client', VOTE.src, VOTE.dst, 5, 5);
    await until(async () => expect((await ask('vote', VOTE)).text).toContain('Someone else votes'));
  });
});
