import fc from 'fast-check';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { Model } from '../../analysis/index.ts';
import { printGraph, printSummary } from '../../export/index.ts';
import { tar } from '../../testing/binary.ts';
import { catalog, design, file, fixture, nodesOf, noticesOf, open } from '../../testing/helpers.ts';
import { setVote } from '../../workspace/index.ts';
import { followUp } from '../follow-up.ts';
import { openInputs, readInputs } from '../inputs.ts';

const [SUMMARY, BOOT, GRAPH] = ['summary', 'summary.boot', 'graph'].map((name) =>
  fixture(`sm8550/interconnect_${name}`),
);

function reprint(workspace) {
  const { network } = new Model(workspace);
  return { summary: printSummary(network), graph: printGraph(network) };
}

const eachLine = (text, change) => text.split('\n').map(change).join('\n');

describe('a graph and a summary', () => {
  const both = `${GRAPH}\n${SUMMARY}`;
  const utf16 = Buffer.from(`\ufeff${both.replaceAll('\n', '\r\n')}`, 'utf16le');

  test.each([
    ['as two files', [SUMMARY, GRAPH]],
    ['from one cat', [GRAPH + SUMMARY]],
    [
      'with prompts and colours',
      [
        `\x1b[01;32mroot@qrd\x1b[0m:/d# cat interconnect_graph\n${GRAPH}\x1b[01;32mroot@qrd\x1b[0m:/d# cat interconnect_summary\n${SUMMARY}root@qrd:/d# `,
      ],
    ],
    [
      'quoted twice in a mail',
      [`On Monday, someone wrote:\n${eachLine(both, (line) => `> > ${line}`)}\n\nAny idea? I tried 2 3 times.\n`],
    ],
    ['with flowed spaces', [eachLine(both, (line) => (line.startsWith(' ') ? ` ${line}` : line))]],
    ['indented, but for its first line', [eachLine(`${SUMMARY}${GRAPH}`, (line) => `    ${line}`).trim()]],
    ['with spaces collapsed', [eachLine(both, (line) => line.trim().replace(/\s+/g, ' '))]],
    ['with no-break spaces', [both.replaceAll('  ', '\u00a0 ')]],
    ['through adb', [both.replaceAll('\n', '\r\r\n')]],
    ['with a byte-order mark', [`\ufeff${GRAPH}`, `\ufeff${SUMMARY}`]],
    ['in UTF-16', [utf16]],
    ['in UTF-16 with no mark', [Buffer.from(utf16.subarray(2)).swap16()]],
    ['without the closing brace', [GRAPH.slice(0, -1), SUMMARY]],
    ['gzipped', [gzipSync(strToU8(both))]],
    [
      'zipped, among other files',
      [zipSync({ 'a/one': strToU8(GRAPH), 'a/two': strToU8(SUMMARY), 'notes.txt': strToU8('hello') })],
    ],
    ['in a .tar.gz', [gzipSync(tar({ one: GRAPH, two: SUMMARY }))]],
  ])('%s print again byte for byte', async (_, contents) => {
    expect(reprint(await open(...contents.map((content) => file(content))))).toEqual({
      summary: SUMMARY,
      graph: GRAPH,
    });
  });

  test('before sync_state print again too', async () => {
    const workspace = await open(file(BOOT), file(GRAPH));
    expect([workspace.booting, reprint(workspace).summary]).toEqual([true, BOOT]);
  });

  test('show their own numbers until a vote changes', async () => {
    const workspace = await open(file(SUMMARY.replace(/^(ebi +)3638763/m, '$11111111')));
    expect(nodesOf(workspace).ebi.avg).toBe(1_111_111);
    const { id } = workspace.paths.find(({ device }) => device === 'firmware:scm');
    expect(nodesOf(setVote(workspace, id, { avg: 702_958, peak: 0 })).ebi.avg).toBe(3_638_764);
  });

  test('of two devices are refused', async () => {
    await expect(open(file(SUMMARY, 'a'), file(fixture('exynos4412/interconnect_graph'), 'b'))).rejects.toThrow(
      'are not in b',
    );
  });
});

describe('a summary alone', () => {
  test('is matched to the catalog, and another SoC can be chosen', async () => {
    const workspace = await open(file(SUMMARY));
    expect(workspace.origin.matches[0]).toEqual({ soc: 'sm8550', known: 125, of: 125 });
    expect(nodesOf(workspace).llcc_mc).toMatchObject({ links: ['ebi'], buswidth: 4, channels: 4 });
    for (const soc of ['sm8650', 'none']) {
      const other = (await openInputs([file(SUMMARY)], { catalog, soc })).workspace;
      expect(other.origin.id).toBe(soc === 'none' ? undefined : soc);
      expect(nodesOf(other).ebi.avg).toBe(3_638_763);
    }
  });

  test('keeps name@provider and the nodes of a vendor kernel', async () => {
    const text =
      SUMMARY.replace(/^(llcc_mc|ebi) /gm, '$1@interconnect-1 ') +
      'ebi_disp       5     6\n  ae00000.mdss   0   5   6\nqnm_secret    0    0\n';
    const workspace = await open(file(text));
    expect(nodesOf(workspace)).toMatchObject({
      'llcc_mc@interconnect-1': { links: ['ebi@interconnect-1'] },
      ebi_disp: { avg: 5, buswidth: 4 },
    });
    expect(noticesOf(workspace)).toContain('lacks 1 node of the capture, kept without widths: qnm_secret');
  });

  test('gains path names and ceilings from its board, and BCM units from a cmd-db', async () => {
    const workspace = await open(file(SUMMARY), 'board:sm8550-qrd', file(fixture('sm8550/cmd-db')));
    expect(workspace.paths.find(({ src }) => src === 'qnm_mdp').name).toBe('mdp0-mem');
    expect(nodesOf(workspace).ebi.ceilingKHz).toBe(4_028_250);
    expect(workspace.providers[1].bcms[1]).toMatchObject({ name: 'MC0', unit: 16_000_000, width: 32 });
  });

  test('without its tag column tells requests by their indent', async () => {
    const workspace = await open(
      file(' node     avg     peak\n------------\nmy port 1   10   20\n    camera   10   20\nother   0   0\n'),
    );
    expect(Object.keys(nodesOf(workspace))).toEqual(['my port 1', 'other']);
    expect(workspace.paths).toMatchObject([{ device: 'camera' }]);
    expect(noticesOf(workspace)).toContain('no tag column');
  });

  test('as an excerpt that several SoCs know is read as the one that links its nodes', async () => {
    const rows = ['qnm_gemnoc_cnoc', 'qhs_ufs_mem_cfg', 'chm_apps', 'qns_gem_noc_cnoc'].map(
      (name) => `${name}   1   1\n  ufs   0   1   1\n`,
    );
    expect((await open(file(rows.join('')))).paths.map(({ src, dst }) => [src, dst])).toEqual([
      ['chm_apps', 'qhs_ufs_mem_cfg'],
    ]);
  });

  test('of a clock provider that the catalog lacks links its pairs', async () => {
    expect(
      nodesOf(await open(file('x_clk_master@cc   0   0\nx_clk_slave@cc   0   0\n')))['x_clk_master@cc'].links,
    ).toEqual(['x_clk_slave@cc']);
  });

  test('as a grep excerpt does not hand rows to the wrong node', async () => {
    const workspace = await open(
      file(
        '$ grep -n -A1 -e ebi -e ufs summary\n32:ebi    7   9\n33-  a600000.usb   0   7   9\n--\n90:  1d84000.ufs   0   1   1\n',
      ),
    );
    expect(workspace.paths.map(({ device }) => device)).toEqual(['a600000.usb']);
    expect(noticesOf(workspace)).toContain('5: Skipped the requests on line 5');
  });

  test('with a damaged node row says so, and skips its requests', async () => {
    const workspace = await open(file(SUMMARY.replace(/^(qup2_core_master +)3200/m, '$132x0')));
    expect(noticesOf(workspace)).toMatch(/9: This summary row is damaged[^]*10: Skipped the requests on line 10/);
  });
});

describe('rebuilding paths', () => {
  const captureOf = (workspace) => Object.values(reprint(workspace)).map((text) => file(text));

  test('equal votes that cross are reported as ambiguous', async () => {
    const crossing = (peak) =>
      design(
        ['in1>hub>out1', 'in2>hub>out2'],
        [
          ['dev', 'in1', 'out1', 5, 5],
          ['dev', 'in2', 'out2', 5, peak],
        ],
      );
    expect(noticesOf(await open(...captureOf(crossing(5))))).toContain('dev allow more than one reading');
    expect(noticesOf(await open(...captureOf(crossing(6))))).not.toContain('more than one reading');
  });

  test('any paths on a real SoC come back in number, and print the same', async () => {
    for (const soc of ['sdm845', 'msm8916', 'imx8mp']) {
      const base = await open(`soc:${soc}`);
      const { graph, network } = new Model(base);
      const sources = graph.nodeNames.filter(
        (_, node) => !graph.linkTo.includes(node) && graph.linkFrom.includes(node),
      );
      const vote = fc.tuple(fc.constantFrom('x', 'y'), fc.constantFrom(...sources), fc.nat(), fc.nat(1));
      await fc.assert(
        fc.asyncProperty(fc.array(vote, { minLength: 1, maxLength: 10 }), async (votes) => {
          const paths = votes.map(([device, src, pick], i) => {
            const ends = network.reachableFrom(src).filter((name) => !network.icc.node(name).links.length);
            return { id: `p${i}`, device, src, dst: ends[pick % ends.length] };
          });
          const workspace = {
            ...base,
            paths,
            scenarios: [
              { name: 's', votes: Object.fromEntries(votes.map(([, , , avg], i) => [`p${i}`, { avg, peak: 0 }])) },
            ],
          };
          const rebuilt = await open(...captureOf(workspace));
          expect([rebuilt.paths.length, reprint(rebuilt).summary]).toEqual([paths.length, reprint(workspace).summary]);
        }),
        { seed: 5, numRuns: 30 },
      );
    }
  });
});

describe('what cannot be read', () => {
  const image = Buffer.alloc(4096).fill('ARMd', 56, 60);

  test.each([
    ['   enable  prepare  protect\n clock   count  count  count   rate\n xo   1   1\n', 'x:1: This is a clk_summary'],
    [image, 'x: This is an arm64 kernel image'],
    [Buffer.from('\x17\x08\x44tracing6\0\0\0\0\0\0\0', 'latin1'), 'trace-cmd report'],
    ['', 'x: This file is empty'],
    ['\n\nDear all,\n', 'x:3: Nothing here could be read, starting with "Dear all,"'],
    [SUMMARY.replace('240000', '99999999999'), 'x:3: 99999999999 does not fit in 32 bits'],
    ['digraph {\n a -> b\n}', 'x:1: This DOT graph has no interconnect nodes'],
    [gzipSync(strToU8(SUMMARY)).subarray(0, 500), 'x: This gzip file is damaged'],
    ['# tracer: nop\n  bash-1  [000] ..... 1.5: sched_switch: prev=1\n', 'no icc_set_bw events'],
  ])('is named for what it is (%#)', async (content, message) => {
    await expect(open(file(content, 'x'))).rejects.toThrow(message);
  });
});

test('files that are dropped one after another combine if they are of one chip', async () => {
  let state = { workspace: await open('example:kernel-docs'), parts: [] };
  const drop = async (text) => {
    const { parts, notices } = await readInputs([file(text)]);
    return (state = await followUp(parts, notices, state, { catalog })).relation;
  };
  expect([await drop(GRAPH), await drop(BOOT), await drop(fixture('sm8550/cmd-db'))]).toEqual([
    'unrelated',
    'same-chip',
    'annotated',
  ]);
  state.workspace.cards = [{ provider: 'interconnect-1', at: [1, 2] }];
  expect(await drop(SUMMARY)).toBe('same-chip');
  expect(reprint(state.workspace)).toEqual({ summary: SUMMARY, graph: GRAPH });
  expect([state.workspace.cards.length, state.workspace.providers[1].bcms[1].unit]).toEqual([1, 16_000_000]);
  expect(await drop(fixture('exynos4412/interconnect_summary'))).toBe('unrelated');
});
