/** @module-tag slow */
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { file, fixture, nodesOf, openAll } from '../../testing/helpers.ts';
import { has, SHELLS } from '../../testing/shells.ts';
import { nodeIn, serving, standIn, start, until, VOTE, workspace } from '../../testing/watching.ts';
import { commandFor } from '../../live/device/target.ts';

test.each(['-oProxyCommand=x', 'me@-x', 'a b', 'a;b', '$(a)', '`a`', "a'", 'a\nb', ''])(
  '%j is no host and no serial',
  (name) => {
    for (const way of ['ssh', 'adb']) expect(() => commandFor({ [way]: name })).toThrow(/is not a (host|serial)/);
  },
);

test('ordinary hosts and serials are one argument each', () => {
  expect(commandFor({ ssh: 'ssh://me@[::1]:22', sudo: true })).toEqual([
    'ssh',
    '-T',
    '--',
    'ssh://me@[::1]:22',
    'sudo',
    '-n',
    'sh',
  ]);
  expect(commandFor({ adb: 'emulator-5554' })).toEqual(['adb', '-s', 'emulator-5554', 'shell', 'sh']);
});

describe.runIf(has('mkfifo'))('on a stand-in', () => {
  test('--count stops, each line has the fields of inspect, and a missing tracefs is told', async () => {
    const run = start(standIn({ tracing: false }), 'watch', '--json', '--count', '3', '--interval', '20');
    expect([await run.exited, run.lines.length]).toEqual([0, 3]);
    expect(nodeIn(run.lines[2], 'bus-dmc')).toEqual(JSON.parse(JSON.stringify(nodesOf(workspace)['bus-dmc'])));
    expect(run.errors).toContain('votes between two samples are missed');
  });

  test.each([
    ['sys/kernel/debug/interconnect', 'mount -t debugfs none'],
    ['sys/kernel/debug', 'Check the folder of --root'],
    ['framework', 'CONFIG_INTERCONNECT=y'],
    ['permission', 'Add --sudo'],
    ['adb', 'adb: no devices/emulators found. Check that `adb devices` lists it'],
  ])('without %s it gives the remedy', async (lacking, remedy) => {
    const device = standIn();
    if (lacking === 'framework') device.debugfs('gpio', '');
    if (lacking === 'permission') device.program('cat', 'exit 1');
    else
      rmSync(join(device.root, lacking.startsWith('sys') ? lacking : 'sys/kernel/debug/interconnect'), {
        recursive: true,
      });
    device.program('adb', 'echo "adb: no devices/emulators found" >&2; exit 1');
    const run = start(device, 'watch', '--json', ...(lacking === 'adb' ? ['--adb'] : []));
    expect([await run.exited, run.errors]).toEqual([2, expect.stringContaining(remedy)]);
  });

  test('a suspend leaves a gap, and a provider that probes late joins', async () => {
    const device = standIn();
    device.write('sys/power/suspend_stats/success', '3\n');
    const run = start(device, 'watch', '--json', '--interval', '50');
    await until(() => expect(run.lines.length).toBeGreaterThan(0));
    device.write('sys/power/suspend_stats/success', '4\n');
    device.debugfs(
      'interconnect/interconnect_summary',
      `${fixture('exynos4412/interconnect_summary')}late      0     5\n`,
    );
    await until(() => expect(nodeIn(run.lines.at(-1), 'late').peak).toBe(5));
    expect(JSON.parse(run.lines.at(-1)).sample.gaps).toMatchObject([{ text: 'The device was suspended' }]);
  });

  test('on an i.MX it runs perf for as long as it watches, and samples the bus clocks one by one', async () => {
    const device = standIn();
    const printed = (what) =>
      execFileSync(process.execPath, ['dist/node/iccscope.js', what, 'board:imx8mq-librem5-r4']);
    for (const name of ['graph', 'summary']) device.debugfs(`interconnect/interconnect_${name}`, printed(name));
    mkdirSync(join(device.root, 'sys/bus/event_source/devices/imx8_ddr0'), { recursive: true });
    device.debugfs('clk/clk_summary', ' noc   1 1 0 100000000 0 0 50000 Y\n');
    device.debugfs('clk/noc/clk_rate', '400000000\n');
    device.program(
      'perf',
      'while echo "  1.000000000;500000;;imx8_ddr0/read-cycles/;100000000;100.00;;" >&2; do sleep 0.1; done',
    );
    device.addAdb(SHELLS[0]);
    const run = start(device, 'watch', '--adb', '--json', '--interval', '50', '--soc', 'imx8mq');
    await until(() =>
      expect([nodeIn(run.lines.at(-1), 'DRAM').measuredKBps, nodeIn(run.lines.at(-1), 'NOC').measuredKHz]).toEqual([
        80_000, 400_000,
      ]),
    );
    await run.interrupt();
    await until(() => expect(device.processes).toEqual([]));
  });

  test.each(['tar', 'tar.gz', 'zip'])('capture writes a .%s that opens, with the trace', async (ending) => {
    const device = standIn();
    const output = join(device.folder, `out.${ending}`);
    const run = start(device, 'capture', '--count', '2', '--interval', '600', '-o', output);
    await until(() => expect(run.errors).toContain('Tracing'));
    device.vote('probe', 'bus-leftbus', 'bus-dmc', 1, 3_000_000);
    expect([await run.exited, device.instances]).toEqual([0, []]);
    const opened = await openAll(file(readFileSync(output)));
    expect([nodesOf(opened.workspace)['bus-dmc'].peak, opened.trace.times.length]).toEqual([3_000_000, 1]);
    if (ending !== 'zip')
      expect(execFileSync('tar', ['-tf', output], { encoding: 'utf8' })).toBe(
        'interconnect_graph\ndmesg\ninterconnect_summary\ntrace\n',
      );
  });

  test('the server answers only its own page, on loopback', async () => {
    const device = standIn({ testClient: true });
    const [{ ask, port, hash }, other] = await Promise.all([serving(device, '--allow-votes'), serving(standIn())]);
    const strangers = [
      { authorization: '' },
      { authorization: `Bearer ${other.hash.slice(7)}` },
      { origin: 'http://elsewhere.example' },
      { origin: 'null' },
      { origin: `http://127.0.0.1:${other.port}` },
      { 'sec-fetch-site': 'cross-site' },
      { host: `elsewhere.example:${port}`, origin: `http://elsewhere.example:${port}` },
    ];
    for (const headers of strangers)
      for (const [name, body] of [
        ['updates'],
        ['recording'],
        ['vote', VOTE],
        ['marker', { text: '' }],
        ['timeline', { names: [], ceilings: [] }],
      ])
        expect((await ask(name, body, headers)).status, `${name} ${JSON.stringify(headers)}`).toBe(403);
    const own = await ask('recording', undefined, { origin: `http://127.0.0.1:${port}` });
    expect([own.status, own.headers['access-control-allow-origin'], device.commits, hash.length]).toEqual([
      200,
      undefined,
      [],
      39,
    ]);
    const listening = readFileSync('/proc/net/tcp', 'utf8').match(
      new RegExp(`\\w{8}(?=:${Number(port).toString(16).padStart(4, '0')} 0{8}:0000 0A)`, 'gi'),
    );
    expect(listening).toEqual(['0100007F']);
  });

  test('nothing votes without --allow-votes, without a test client, or with a wrong request', async () => {
    const device = standIn({ testClient: true });
    const [plain, bare, allowed] = await Promise.all([
      serving(device),
      serving(standIn(), '--allow-votes'),
      serving(device, '--allow-votes'),
    ]);
    expect((await plain.ask('vote', VOTE)).text).toContain('Watching never changes a vote');
    expect((await bare.ask('vote', VOTE)).text).toContain('INTERCONNECT_ALLOW_WRITE_DEBUGFS');
    for (const wrong of [{ src: 'x\nvote' }, { avg: '1; id' }, { avg: -1 }, { peak: 2 ** 32 }])
      expect((await allowed.ask('vote', { ...VOTE, ...wrong })).status).toBe(400);
    device.vote('icc-debugfs-client', VOTE.src, VOTE.dst, 5, 5);
    await until(async () => expect((await allowed.ask('recording')).text).toContain('icc-debugfs-client'));
    expect((await allowed.ask('vote', VOTE)).text).toContain('Someone else votes');
    await Promise.all([plain.run.interrupt(), allowed.run.interrupt()]);
    expect(device.commits).toEqual([]);
  });
});
