import { exactShare, formatPercent, range } from '../../../workspace/index.ts';
import { headline, Level, remedy, type Model, type Verdict } from '../../../analysis/index.ts';
import { arithmetic } from './arithmetic.ts';
import { nodesAtLevel, type Finding, type Rule } from '../../finding.ts';

const nodesJudged = ({ verdicts }: Model, verdict: Verdict): number[] =>
  range(verdicts.length).filter((node) => verdicts[node] === verdict);

function stateOf(model: Model, node: number): string {
  const [name, load] = [model.graph.nodeNames[node], model.statedLoad(node)];
  const lead =
    model.loads.nodes.level[node] === Level.pinned
      ? `${name} is pinned at maximum, and the figures that its votes state take ${formatPercent(model.utilisation(node, load.avg, load.peak))}`
      : headline(name, model.loads.nodes, node);
  return `${lead}. ${arithmetic(model, node, load)}`;
}

const about = (model: Model, node: number): Pick<Finding, 'subjects' | 'message'> => ({
  subjects: [model.graph.nodeNames[node]],
  message: stateOf(model, node),
});

export const saturated: Rule = (model) =>
  range(model.verdicts.length)
    .filter((node) => model.verdicts[node] === 'over-limit' || model.loads.nodes.level[node] === Level.saturated)
    .map((node) => ({
      rule: 'saturated',
      severity: model.verdicts[node] === 'over-limit' ? 'error' : 'warning',
      ...about(model, node),
      advice: remedy(model, node),
    }));

/** Rounded down, since a load that shows as 90% may still leave less than 10%. */
function spareAt(model: Model, node: number): string {
  const { avg, peak } = model.statedLoad(node);
  const thousandths = Number(((1 - model.utilisation(node, avg, peak)) * 1000).toFixed(8));
  return exactShare(Math.floor(thousandths) / 1000);
}

export const overMargin: Rule = (model) =>
  nodesJudged(model, 'over-margin').map((node) => ({
    rule: 'over-margin',
    severity: 'error',
    ...about(model, node),
    advice: `The margin asks for ${exactShare(model.workspace.margin ?? 0)} to spare, and ${spareAt(model, node)} is left. Fit gives the sizes that keep it.`,
  }));

export const nearLimit: Rule = (model) =>
  nodesAtLevel(model, Level.warning)
    .filter((node) => model.verdicts[node] !== 'over-margin')
    .map((node) => ({
      rule: 'near-limit',
      severity: model.ceilings[node].source === 'assumed' ? 'note' : 'warning',
      ...about(model, node),
      advice: 'Leave room for traffic that casts no vote.',
    }));
