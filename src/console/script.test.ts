import { expect, test } from 'vitest';
import { Model } from '../analysis/index.ts';
import { writeShellScript } from '../export/shell.ts';
import { design, fixture, fixtureFile, nodesOf, open } from '../testing/helpers.ts';
import { validateWorkspace } from '../workspace/parse.ts';
import { Interpreter } from './interpreter.ts';
import { Running } from './session.ts';
import { stepThrough } from './steps.ts';

function run(workspace, script, atBoot = false) {
  const running = new Running(workspace, atBoot);
  const answers = [...new Interpreter().run(running, script, 'my.icc')];
  return { answers: answers.map(({ json }) => JSON.parse(JSON.stringify(json))), workspace: running.result() };
}

test("a script gets the kernel's own answers, BCM votes included", async () => {
  const { answers } = run(
    await open('board:sm8550-qrd', fixtureFile('sm8550/cmd-db')),
    fixture('sm8550/run.icc'),
    true,
  );
  expect(answers).toEqual(
    fixture('sm8550/run.jsonl')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  );
});

test('the test client reuses a path on a second get, and fails as the kernel does', async () => {
  const vote = (avg) =>
    `echo chm_apps > src_node\necho "ebi">dst_node # memory\necho 1 > get\necho ${avg} | sudo tee avg_bw\necho 1 > commit\n`;
  const { answers, workspace } = run(
    await open('soc:sm8550'),
    `cd /sys/kernel/debug/interconnect/test-client/\necho 1 > commit\n${vote(5)}${vote(7)}cat ../interconnect_summary`,
  );
  expect(answers[1]).toEqual({ ret: -22 });
  expect(answers.at(-1).text).toMatch(/^ebi +7 +0\n {2}icc-debugfs-client +0 +7 +0\n\S/m);
  expect([workspace.paths.length, nodesOf(workspace).ebi.avg]).toEqual([1, 7]);
});

test('an exported shell script replays its scenario here too', async () => {
  const example = await open('example:sm8550-camera');
  expect(nodesOf(run(await open('soc:sm8550'), writeShellScript(new Model(example))).workspace).ebi.avg).toBe(
    nodesOf(example).ebi.avg,
  );
});

test.each([
  ['\nsett 1 2 3', 'my.icc:2: "sett" is not a command'],
  ['set 9 1 1', 'no handle "9"'],
  ['get 1 dev', 'Usage: get HANDLE'],
  ['set 0 x 1', 'not a bandwidth'],
  ['get 1 "dev a b', 'quote'],
])('%j is refused', (script, message) => {
  expect(() => run(design(['a>b'], [['dev', 'a', 'b', 1, 1]]), script)).toThrow(message);
});

test('stepping through a call shows the search, the sums, each set and the rollback', () => {
  const workspace = design(['a>b>c', 'a>x'], [['other', 'b', 'c', 10, 70]]);
  const steps = stepThrough(workspace, { device: 'dev', src: 'a', dst: 'c', avg: 5, peak: 6, failing: 'noc' });
  expect(steps.map(({ phase }) => phase).join(' ')).toBe(
    `${'search '.repeat(4)}${'recompute '.repeat(3)}set ${'rollback '.repeat(6)}result`,
  );
  expect(steps[1].focus).toEqual(['b', 'x']);
  expect([steps[5].text, steps[10].text]).toEqual([
    'Recompute b: avg = 5 + 10 = 15; peak = max(6, 70) = 70 kB/s.',
    'Recompute b: avg = 10 = 10; peak = max(70) = 70 kB/s.',
  ]);
  expect(steps.at(-1).text).toContain('-EIO');
});

test('putting one path of an interleaved flow leaves a workspace that opens again', async () => {
  const running = new Running(await open(fixtureFile('dashcam.yaml')), false);
  running.put('cpu/dram_0');
  const { scenarios } = validateWorkspace(running.result());
  expect(Object.keys(scenarios[0].votes).filter((id) => id.startsWith('cpu/dram'))).toEqual([]);
});
