import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { has, runOn, StandIn } from '../../testing/device.ts';
import { file, fixture, fixtureFile, nodesOf, open, openAll } from '../../testing/helpers.ts';
import { devfreq } from '../../testing/measured.ts';
import { commandFor } from './target.ts';

const EXYNOS = 'fixtures/exynos4412';
const workspace = await open(
  fixtureFile('exynos4412/interconnect_graph'),
  fixtureFile('exynos4412/interconnect_summary'),
);

const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 25 });
const nodeIn = (line, name) =>
  JSON.parse(line)
    .providers.flatMap(({ nodes }) => nodes)
    .find((node) => node.name === name);

function standIn(options, recording = EXYNOS) {
  const device = new StandIn(recording, { workspace, ...options });
  onTestFinished(() => device.remove());
  return device;
}

function start(device, ...args) {
  const run = runOn(device, ...args);
  onTestFinished(() => run.interrupt());
  return run;
}

async function serving(device, ...args) {
  const run = start(device, 'watch', '--port', '0', '--no-browser', '--interval', '50', ...args);
  await until(() => expect(run.lines).toHaveLength(1));
  const { port, hash } = new URL(run.lines[0]);
  const ask = (name, body, headers = {}) =>
    new Promise((resolve, reject) =>
      request(
        {
          host: '127.0.0.1',
          port,
          path: `/live/${name}`,
          method: body ? 'POST' : 'GET',
          headers: { authorization: `Bearer ${hash.slice(7)}`, ...headers },
        },
        async (response) =>
          resolve({
            status: response.statusCode,
            headers: response.headers,
            text: (await response.toArray()).join(''),
          }),
      )
        .on('error', reject)
        .end(body && JSON.stringify(body)),
    );
  return { run, ask, port, hash };
}

const VOTE = { src: 'bus-display', dst: 'bus-dmc', avg: 1000, peak: 2000 };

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
  test.each(['sh', ...['bash', 'busybox', 'mksh'].filter(has)])(
    'samples and events come through adb and %s, and the instance is removed',
    async (shell) => {
      const device = standIn();
      device.program('adb', `[ "$*" = "-s phone shell sh" ] && exec ${shell === 'busybox' ? 'busybox sh' : shell}`);
      device.debugfs('devfreq/devfreq_summary', devfreq({ 'bus-dmc': 200e6 }));
      const run = start(device, 'watch', '--adb', 'phone', '--json', '--interval', '50');
      await until(() => expect(device.instances).toHaveLength(1));
      device.vote('probe', 'bus-leftbus', 'bus-dmc', 1, 3_000_000);
      await until(() =>
        expect(nodeIn(run.lines.at(-1), 'bus-dmc')).toMatchObject({ peak: 3_000_000, measuredKHz: 200_000 }),
      );
      await until(() =>
        expect(JSON.parse(run.lines.at(-1)).findings.map(({ rule }) => rule)).toContain('clock-below-demand'),
      );
      expect([await run.interrupt(), device.instances]).toEqual([0, []]);
    },
  );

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

  test('on an i.MX it runs perf, and samples the bus clocks one by one', async () => {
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
    const run = start(device, 'watch', '--json', '--interval', '50', '--soc', 'imx8mq');
    await until(() =>
      expect([nodeIn(run.lines.at(-1), 'DRAM').measuredKBps, nodeIn(run.lines.at(-1), 'NOC').measuredKHz]).toEqual([
        80_000, 400_000,
      ]),
    );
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

  test("a node's name stays text on the device, and the vote ends with the command", async () => {
    const src = "-n$(touch$IFS'owned')`id`;*";
    const device = standIn({ testClient: true, workspace: undefined });
    for (const name of ['interconnect_graph', 'interconnect_summary'])
      device.debugfs(
        `interconnect/${name}`,
        fixture(`exynos4412/${name}`).replaceAll('bus-display', () => src),
      );
    const { run, ask } = await serving(device, '--allow-votes');
    const vote = { ...VOTE, src };
    expect((await ask('vote', vote)).status).toBe(200);
    await run.interrupt();
    expect([device.commits, existsSync('owned')]).toEqual([[vote, { ...vote, avg: 0, peak: 0 }], false]);
    expect(run.errors).toContain('Our votes are back at zero');
  });

  test('when the command falls silent, the device takes the votes back itself', async () => {
    const device = standIn({ testClient: true });
    const go = join(device.folder, 'go');
    device.program('sleep', `until [ -e '${go}' ] || [ ! -d '${device.folder}' ]; do /bin/sleep 0.05; done`);
    const { run, ask } = await serving(device, '--allow-votes');
    await ask('vote', VOTE);
    run.child.kill('SIGSTOP');
    try {
      mkdirSync(go);
      await until(() => expect([device.commits.at(-1), device.instances]).toEqual([{ ...VOTE, avg: 0, peak: 0 }, []]));
    } finally {
      run.child.kill('SIGCONT');
    }
  });
});
