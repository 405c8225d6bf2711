import { gzipSync, strToU8, zipSync, zlibSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { Model } from '../analysis/index.ts';
import { inspect } from '../export/index.ts';
import { compileDts, tar, workbook } from '../testing/binary.ts';
import { catalog, file, findingsOf, fixture, fixtureFile, noticesOf, open, openAll } from '../testing/helpers.ts';
import { atCall } from '../workspace/index.ts';
import { openInputs } from './inputs.ts';

const loadsOf = (workspace) =>
  Object.fromEntries(
    inspect(new Model(workspace))
      .providers.flatMap(({ nodes }) => nodes)
      .map((node) => [node.name, node]),
  );

describe('traces', () => {
  const call = (stamp, avg, total, fields = (text) => text, peak = avg) =>
    [
      ...['qup2_core_master', 'qup2_core_slave'].map(
        (node) =>
          `icc_set_bw: path=qup2_core_master-qup2_core_slave dev=898000.serial node=${node} avg_bw=${avg} peak_bw=${peak} agg_avg=${total} agg_peak=900000`,
      ),
      'icc_set_bw_end: path=qup2_core_master-qup2_core_slave dev=898000.serial ret=0',
    ]
      .map((event) => `${stamp}${fields(event)}\n`)
      .join('');
  const at = (seconds) => `  kworker/0:1-9 [000] ..... ${seconds.toFixed(6)}: `;
  const raw = (text) =>
    text
      .replace('path=', 'path_name=')
      .replace('node=', 'node_name=')
      .replace(/agg_(\w+)/g, 'node_$1_bw');

  test.each([
    ['latency-format', (s) => `kworker/-9 0..... ${s * 1e6}us+: `],
    ['trace-cmd --ts-diff', (s) => `kworker-9 [000] ${s.toFixed(6)}: (+12) `],
    ['perf script', (s) => `kworker 9 [000] ${s.toFixed(6)}: 1 interconnect:`],
    ['tp_printk in syslog', (s) => `Mar  3 10:15:02 board kernel: [ ${s.toFixed(6)}] `],
    ['trace-cmd -R', at, raw],
    [
      'the fields option',
      at,
      (text) =>
        raw(text).replace(/(_bw|ret)=(\d+)/g, (_, name, value) => `${name}=0x${Number(value).toString(16)} (${value})`),
    ],
  ])('%s gives the same calls and times', async (_, stamp, fields) => {
    const { trace, workspace } = await openAll(
      file(call(stamp(2), 100, 100, fields) + call(stamp(2.5), 300, 300, fields)),
    );
    expect([[...trace.times], trace.inTicks, loadsOf(workspace).qup2_core_slave.avg]).toEqual([
      [2, 2.5],
      undefined,
      300,
    ]);
  });

  test('ticks are not seconds, and an overwritten buffer is told', async () => {
    const { trace, workspace } = await openAll(
      file(`# tracer: nop\n# entries-in-buffer/entries-written: 3/90\n${call('a-1 [000] ..... 288528000000: ', 5, 5)}`),
    );
    expect(trace.inTicks).toBe(true);
    expect(noticesOf(workspace)).toMatch(/overwritten.*3 of 90[^]*ticks/);
  });

  test('a trace too large to hold reads as a small one does', async () => {
    const text = Array.from({ length: 22_000 }, (_, i) => call(at(i / 8), i, i)).join('');
    const { trace } = await openAll(file(text));
    expect(text.length).toBeGreaterThan(8 << 20);
    expect([
      trace.paths.length,
      trace.times.at(-1),
      trace.nodes[1].avg.every((avg, i) => avg === i),
      trace.eventCount,
    ]).toEqual([1, 21_999 / 8, true, 66_000]);
  });

  test('a summary is the state before the first event', async () => {
    const { workspace, trace } = await openAll(
      fixtureFile('sm8550/interconnect_summary.boot'),
      file(call(at(1), 7, 7)),
    );
    expect([workspace.booting, loadsOf(workspace).ebi.state]).toEqual([true, 'pinned']);
    const synced = await openAll(fixtureFile('sm8550/interconnect_summary'), file(call(at(1), 7, 7)));
    const alone = loadsOf(await open(fixtureFile('sm8550/interconnect_summary')));
    expect(loadsOf(synced.workspace).ebi.avg).toBe(alone.ebi.avg);
    expect(loadsOf(atCall(synced.workspace, synced.trace, -1)).qup2_core_slave.avg).toBe(alone.qup2_core_slave.avg);
    expect(trace.before.paths).toHaveLength(1);
  });

  test('load that no traced path explains is shown as such', async () => {
    expect(findingsOf(await open(file(call(at(1), 1000, 6000))), 'unexplained-load')[0].message).toContain(
      '5 MB/s of average',
    );
  });

  test('two paths with one name stay two', async () => {
    const { trace } = await openAll(
      file(call(at(1), 100, 100) + call(at(2), 60, 160) + call(at(3), 20, 80) + call(at(4), 70, 90)),
    );
    expect(trace.paths.map(({ avg }) => [...avg])).toEqual([
      [100, 20],
      [60, 70],
    ]);
  });
});

describe('logs', () => {
  const PENDING = 'qnoc-sm8550 interconnect-1: sync_state() pending due to 3d00000.gpu';

  test.each([
    ...[
      '[Mar 3 10:15] ',
      '[  +0.007439] ',
      '[Mon Mar  3 10:15:02 2025] ',
      'kern  :warn  : [   35.8] ',
      '[   35.8 <    0.1>] ',
      '2025-03-03T10:15:02,805388+00:00 ',
      '<4>[   35.8][  T12] ',
      '4,812,35805388,-;',
      'Mar  3 10:15:02 board kernel: [   35.8] ',
      '2025-03-03T10:15:02+0000 board kernel: ',
      '[   35.8] board kernel: ',
      '1741000502.805388 board kernel: ',
      'Mon 2025-03-03 10:15:02 UTC board kernel: ',
      'Mon Mar  3 10:15:02 2025 kern.warn kernel: [   35.8] ',
      '03-03 10:15:02.805     0     0 W ',
      '03-03 10:15:02.805     0     0 W         : ',
      '812:[   35.8] ',
      '/var/log/kern.log:812:Mar  3 10:15:02 board kernel: [ 35.8] ',
      '> 12:2025-03-03T10:15:02.8+00:00 board kernel: ',
    ].map((prefix) => prefix + PENDING),
    `W/${PENDING.replace(':', '(    0):')}`,
    JSON.stringify({ _TRANSPORT: 'kernel', MESSAGE: PENDING }),
  ])('%s names the blocker', async (line) => {
    const workspace = await open(file(`${line}\n`));
    expect([workspace.title, findingsOf(workspace, 'boot-floor')[0].subjects[0]]).toEqual(['SM8550', '3d00000.gpu']);
  });

  test('a deferred consumer blocks sync_state, and another deferred device does not', async () => {
    const workspace = await open(
      fixtureFile('sm8550/interconnect_summary.boot'),
      'board:sm8550-qrd',
      file('1d84000.ufs\tplatform: wait for supplier /soc@0/phy@1d80000\nsound\t\n'),
    );
    expect(findingsOf(workspace, 'boot-floor')[0].message).toContain('It waits for 1d84000.ufs.');
  });

  test('a driver without sync_state is blamed, and no consumer', async () => {
    const workspace = await open(
      'board:apq8016-sbc',
      file(' node tag avg peak\nslv_ebi_ch0   2147483647   2147483647\n'),
    );
    expect(findingsOf(workspace, 'boot-floor')[0].message).toMatch(
      /msm8916\.c has no sync_state.*No consumer is at fault.*excerpt/,
    );
  });

  test('an RPM error names the node with that id on that side', async () => {
    expect(
      findingsOf(
        await open('board:qrb2210-rb1', file('[ 4.1] qcom_icc_rpm_smd_send mas 33 error -6\n')),
        'kernel-log',
      )[0].subjects,
    ).toEqual(['mas_sdcc_1']);
  });

  test('an ordinary capture has a sleep finding for each cause, and explains keepalive', async () => {
    const workspace = await open(fixtureFile('sm8550/interconnect_summary'));
    expect(
      findingsOf(workspace, 'sleep-vote').map(({ message }) => /memory awake|other buses/.exec(message)[0]),
    ).toEqual(['memory awake', 'other buses']);
    const silent = await open(
      file(
        fixture('sm8550/interconnect_summary')
          .replace(/^ {2}.*\n/gm, '')
          .replace(/\d+ +\d+$/gm, '0  0') + '  cpu0   0   0   0\n',
      ),
    );
    expect(findingsOf(silent, 'keepalive')[0].subjects).toContain('MC0');
  });

  test('a sum that a driver caps is an overflow too', async () => {
    const votes = `device,src,dst,avg\n${['mcusys', 'gpu', 'mmsys'].map((src) => `${src},${src},ddr-emi,1500000000`).join('\n')}`;
    expect(findingsOf(await open('soc:mt8195', file(votes)), 'overflow')[0].message).toContain('caps');
  });
});

test('names that many chips share lend no widths, until the user accepts a guess', async () => {
  const excerpt = file(
    ['llcc_mc', 'ebi'].map((name) => `${name}  9000000  9000000\n  24091000.pmu  3  9000000  9000000\n`).join(''),
  );
  const guessed = await open(excerpt);
  expect([loadsOf(guessed).ebi.utilisation, loadsOf(guessed).ebi.avg]).toEqual([null, 9_000_000]);
  expect(noticesOf(guessed)).toContain('as a guess');
  const { workspace } = await openInputs([excerpt], { catalog, soc: guessed.origin.guess });
  expect(loadsOf(workspace).ebi.utilisation).toBeGreaterThan(0);
});

test('one address does not vouch for an SoC, however often it appears, and several do', async () => {
  const guessFor = async (...devices) => {
    const rows = devices.map((device) => `  ${device}  0  1000  1000\n`).join('');
    const total = `${devices.length * 1000}  1000`;
    return (await open(file(['llcc_mc', 'ebi'].map((name) => `${name}  ${total}\n${rows}`).join('')))).origin;
  };
  // Of the catalog's chips, only the X1E80100 has monitors at these addresses.
  const monitor = '240b3400.pmu';
  for (const devices of [[monitor], [monitor, monitor], [monitor, 'cpu0', 'cpu1', 'cpu2']])
    expect((await guessFor(...devices)).guess).toBeDefined();
  expect(await guessFor(monitor, '240b5400.pmu')).not.toHaveProperty('guess');
});

describe('device trees', () => {
  const tree = (
    model,
    more = '',
  ) => `/dts-v1/; / { model = "${model}"; compatible = "acme,board"; #address-cells = <1>; #size-cells = <1>;
    mc: noc-0 { compatible = "qcom,sm8550-mc-virt"; #interconnect-cells = <1>; phandle = <1>; };
    dma@1000 { reg = <0x1000 4>; interconnects = <&mc 0 &mc 1>; }; ${more} };`;
  const [a, b] = ['A', 'B'].map((model) => compileDts(tree(model)));
  const words = (...values) => Buffer.from(values.flatMap((value) => [value >>> 24, value >>> 16, value >>> 8, value]));
  const hex = (bytes) => `[${Buffer.from(bytes).toString('hex')}]`;
  const deflated = zlibSync(a);
  const ends = ({ paths }) => paths.map(({ device, src, dst }) => `${device} ${src} ${dst}`);

  test.each([
    ['padded gzip', Buffer.concat([gzipSync(a), Buffer.alloc(40_000)])],
    [
      'a kernel with it appended',
      Buffer.concat([gzipSync(Buffer.concat([Buffer.alloc(56), Buffer.from('ARMd'), Buffer.alloc(900)])), a]),
    ],
    [
      'a FIT image',
      compileDts(
        `/dts-v1/; / { images { fdt-1 { type = "flat_dt"; compression = "gzip"; data = ${hex(gzipSync(a))}; }; }; };`,
      ),
    ],
    ['an Android boot image', Buffer.concat([Buffer.from('ANDROID!'), Buffer.alloc(4088), a])],
    [
      'a whole boot partition',
      Buffer.concat([Buffer.from('VNDRBOOT'), Buffer.alloc((9 << 20) - 100), a, Buffer.alloc(99)]),
    ],
    [
      'a deflated dtbo table',
      Buffer.concat([words(0xd7b7ab1e, 0, 32, 32, 1, 32, 4096, 1, deflated.length, 64, 0, 0, 1, 0, 0, 0), deflated]),
    ],
    [
      'a tar of /proc/device-tree',
      tar({
        'dt/#address-cells': words(1),
        'dt/model': 'A\0',
        'dt/n/compatible': 'qcom,sm8550-mc-virt\0',
        'dt/n/#interconnect-cells': words(1),
        'dt/n/phandle': words(1),
        'dt/dma@1000/reg': words(0x1000, 4),
        'dt/dma@1000/interconnects': words(1, 0, 1, 1),
      }),
    ],
  ])('%s opens as its tree', async (_, bytes) => {
    const workspace = await open(file(bytes));
    expect([workspace.title, ends(workspace)]).toEqual(['A', ['1000.dma llcc_mc ebi']]);
  });

  test('several are listed, and one is chosen by its number', async () => {
    const both = file(Buffer.concat([a, b]));
    expect(noticesOf(await open(both))).toContain('2 device trees (1: A and 2: B), and number 1 is shown');
    expect((await openInputs([both], { catalog, soc: '2' })).workspace.title).toBe('B');
  });

  test('an overlay is applied, from source or compiled, and says what its base lacks', async () => {
    const overlay =
      '/dts-v1/; /plugin/; &{/} { own: noc-1 { compatible = "qcom,sm8550-clk-virt"; #interconnect-cells = <1>; }; uart@2000 { reg = <0x2000 4>; interconnects = <&mc 0 &mc 1>, <&own 0 &own 3>; }; };';
    const labelled = compileDts(tree('A', '__symbols__ { mc = &mc; };'));
    for (const inputs of [
      [tree('A'), overlay],
      [labelled, compileDts(overlay)],
    ])
      expect(ends(await open(...inputs.map((content, i) => file(content, `f${i}`))))).toEqual([
        '1000.dma llcc_mc ebi',
        '2000.uart llcc_mc ebi',
        '2000.uart qup0_core_master qup0_core_slave',
      ]);
    await expect(open(file(a), file(overlay))).rejects.toThrow('dtc -@');
  });

  test('the CPU that boots is cpu0, and a failed one has no number', async () => {
    const cpu = (reg, status = 'okay') =>
      `cpu@${reg} { reg = <${reg}>; status = "${status}"; interconnects = <&mc 0 &mc 1>; };`;
    const blob = compileDts(
      tree('A', `cpus { ${cpu(0)} ${cpu(1, 'fail')} ${cpu(2, 'disabled')} ${cpu(3)} ${cpu(4)} };`),
    );
    blob.writeUInt32BE(3, 28);
    expect((await open(file(blob))).consumers.slice(1, 6).map(({ device }) => device)).toEqual([
      'cpu1',
      'cpu@1 (failed)',
      'cpu2',
      'cpu0',
      'cpu3',
    ]);
  });

  test('a table of operating points that the kernel refuses is a finding', async () => {
    const gpu =
      'gpu { interconnects = <&mc 0 &mc 1>; operating-points-v2 = <&t>; t: opps { opp-1 { opp-peak-kBps = <1 2>; }; }; };';
    expect(findingsOf(await open(file(tree('A', gpu))), 'bad-opp-table')).toMatchObject([
      { subjects: ['gpu'], line: 3 },
    ]);
  });

  test('Tegra: a link counts an isochronous peak as its node does, tags go by position, and channels by the module', async () => {
    const beaver = inspect(
      new Model(await open('board:tegra30-beaver', file('device,path,peak\n54200000.dc,wina,500000\n'))),
    );
    const dram = beaver.providers.flatMap(({ nodes }) => nodes).find(({ name }) => name.includes('DRAM'));
    expect([dram.peak, beaver.links.find(({ to }) => to === dram.name).utilisation]).toEqual([
      2_000_000,
      dram.utilisation,
    ]);
    const { paths } = await open('board:tegra124-jetson-tk1');
    expect(['wina', 'cursor'].map((name) => paths.find((path) => path.name === name).tag)).toEqual([1, undefined]);
    expect(
      (await open('board:tegra234-p3768-0000+p3767-0000')).providers
        .flatMap(({ nodes }) => nodes)
        .find(({ peakScale }) => peakScale).peakScale,
    ).toBe(8);
  });
});

describe('spreadsheets and hand-written files', () => {
  test('a workbook gives votes, whatever the case of its names', async () => {
    const rows = [
      ['Device', 'Src', 'Dst', 'Avg (GB/s)'],
      [' ', ' ', ' ', '-'],
      ['display', 'QNM_MDP', 'Ｅbi.', 1.125],
    ];
    expect(loadsOf(await open('soc:sm8550', file(workbook(rows)))).ebi.avg).toBe(1_125_000);
  });

  const named = (hex) =>
    open(
      'soc:sm8550',
      file(
        Buffer.concat([Buffer.from('device,src,dst,avg\n'), Buffer.from(hex, 'hex'), Buffer.from(',qnm_mdp,ebi,5\n')]),
      ),
    );

  test.each([
    ['显示器', 'cfd4cabec6f7'],
    ['カメラ', '834a83818389'],
    ['카메라', 'c4abb8deb6f3'],
    ['Камера', 'cae0ece5f0e0'],
    ['Дисплей', 'c4e8f1efebe5e9'],
    ['Écran', 'c96372616e'],
  ])('%s is not garbled', async (name, hex) => {
    expect((await named(hex)).paths.map(({ device }) => device)).toContain(name);
  });

  test('an encoding that cannot be told is refused', () =>
    expect(named('c5e3a5dcbeb9')).rejects.toThrow('encoding cannot be told'));

  test('a comment in JSON, and a zip with a password, are named', async () => {
    await expect(open(file('{\n// mine\n"format": "iccscope" }', 'w.json'))).rejects.toThrow(
      'w.json:2: There is a comment here',
    );
    const zip = Buffer.from(zipSync({ a: strToU8('x') }));
    zip[zip.indexOf('PK\x01\x02') + 8] |= 1;
    await expect(open(file(zip))).rejects.toThrow('encrypted');
  });
});
