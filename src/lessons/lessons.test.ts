import { expect, test } from 'vitest';
import { allHold } from '../analysis/index.ts';
import { open } from '../testing/helpers.ts';
import { applySetup, LESSONS } from './lessons.ts';

/** The answers that hold, for each quiz of a lesson in turn. */
async function rightAnswers({ opens, steps }) {
  const loaded = await open(opens);
  let workspace = loaded;
  const right = [];
  for (const { setup, quiz } of steps) {
    if (setup) workspace = applySetup(loaded, setup);
    const holding = quiz?.answers.filter(({ holds, supposing }) =>
      allHold(workspace, holds, supposing ?? quiz.supposing),
    );
    if (holding) right.push(holding.map(({ text }) => text));
  }
  return right;
}

const ANSWERS = {
  parts: ['pcie and ddr'],
  routes: ['Through S NoC', 'No route: -EPROBE_DEFER'],
  aggregation: ['15.3 GB/s', 'Still 7 GB/s'],
  bottleneck: ['Display'],
  sleep: ['Display and the CPU'],
  'boot-floor': ['2147483647'],
  'device-tree': ['-EPROBE_DEFER (-517)'],
};

const withQuiz = LESSONS.filter(({ steps }) => steps.some(({ quiz }) => quiz));

test.each(withQuiz)('each quiz of "$title" has one right answer, the one that it explains', async (lesson) => {
  expect(await rightAnswers(lesson)).toEqual(ANSWERS[lesson.id].map((text) => [text]));
});

test('only probing the memory provider gives the display its path', async () => {
  const { opens, steps } = LESSONS.find(({ id }) => id === 'device-tree');
  const { actions, goal } = steps.at(-1);
  const loaded = await open(opens);
  const passing = actions.filter(({ setup }) => allHold(applySetup(loaded, setup), goal.state));
  expect(passing.map(({ text }) => text)).toEqual(['Probe mc-virt']);
});
