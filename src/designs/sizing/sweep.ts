import { testBed } from './demands.ts';
import type { Doubts } from './doubts.ts';
import { judgeScenario, overall, type Judgement, type Tightest } from './judgement.ts';
import { fails, type Verdict } from '../../analysis/index.ts';
import type { Design } from '../format/design.ts';
import { readDesign } from '../format/yaml.ts';
import { acquirePorts, activeScenario, range, type Workspace } from '../../workspace/index.ts';
import { buildDesign } from '../build/build.ts';
import { quantitiesOf, type Quantity } from './quantities.ts';
import { write, writeDesign } from '../write/index.ts';

export interface Span {
  id: string;
  from: number;
  to: number;
}

export interface SweepRequest {
  along: Span;
  /** A second quantity gives a curve for each of a few values. */
  across?: Span;
  onlyShown: boolean;
}

export interface Curve {
  /** The second quantity's value. */
  at?: number;
  /** Of the fullest node whose limit is known, at each value. */
  utilisation: number[];
  verdicts: Verdict[];
  doubts: Doubts;
  /** The last value that fits, and what gives way just past it. Unset if all of the range fits, or none. */
  breaks?: Tightest & { value: number; above: boolean };
}

export interface Sweep {
  values: number[];
  curves: Curve[];
  /** The utilisation that still fits. */
  limit: number;
}

export type QuantityInfo = Omit<Quantity, 'inDesign' | 'inWorkspace'>;

const STEPS = 24;
const CURVES = 4;
const HALVINGS = 12;
const SHOWN_DIGITS = 3;

const spaced = ({ from, to }: Span, count: number): number[] =>
  range(count).map((i) => from + ((to - from) * i) / (count - 1));

const designOf = (workspace: Workspace): Design | undefined =>
  workspace.design && readDesign(writeDesign(workspace), '');

export const listQuantities = (workspace: Workspace): QuantityInfo[] =>
  quantitiesOf(workspace, designOf(workspace)).map(({ id, label, unit, value, from, to }) => ({
    id,
    label,
    unit,
    value,
    from,
    to,
  }));

/** How full the fullest node gets as one or two quantities vary. */
export function sweep(given: Workspace, { along, across, onlyShown }: SweepRequest): Sweep {
  // Paths must have the ids that they get when the text is built again.
  const meant = given.design ? write(given).meant : given;
  const workspace = acquirePorts({ ...meant, booting: false }, meant.scenarios);
  const design = designOf(given);
  const quantities = new Map(quantitiesOf(workspace, design).map((each) => [each.id, each]));
  const { name: shown } = activeScenario(workspace);

  function judgeAt(value: number, second?: number): Judgement {
    const settings = [
      [along.id, value],
      ...(across && second !== undefined ? [[across.id, second] as const] : []),
    ] as const;
    const changed = settings.reduce(
      (before, [id, each]) => (before && quantities.get(id)?.inDesign?.(before, each)) ?? before,
      design,
    );
    const built =
      changed && changed !== design ? { ...buildDesign(changed, ''), scenario: shown, booting: false } : workspace;
    const varied = settings.reduce(
      (before, [id, each]) => quantities.get(id)?.inWorkspace?.(before, each) ?? before,
      built,
    );
    const { model, scenarios } = testBed(varied);
    return overall(
      scenarios.filter(({ name }) => !onlyShown || name === shown).map((scenario) => judgeScenario(model, scenario)),
    );
  }

  const values = spaced(along, STEPS + 1);
  const curveAt = (at?: number): Curve => {
    const points = values.map((value) => judgeAt(value, at));
    const curve = {
      at,
      utilisation: points.map(({ utilisation }) => utilisation),
      verdicts: points.map(({ verdict }) => verdict),
      doubts: overall(points).doubts,
    };
    const failsAtFirst = fails(points[0].verdict);
    const step = points.findIndex(({ verdict }) => fails(verdict) !== failsAtFirst);
    if (step < 0) return curve;
    let [good, bad] = failsAtFirst ? [values[step], values[step - 1]] : [values[step - 1], values[step]];
    for (let i = 0; i < HALVINGS; i++) {
      const middle = (good + bad) / 2;
      if (fails(judgeAt(middle, at).verdict)) bad = middle;
      else good = middle;
    }
    // Halving only nears a breaking point such as 160, and 159.998 would be shown as 159.
    const round = Number(((good + bad) / 2).toPrecision(SHOWN_DIGITS));
    if ((round - good) * (bad - round) > 0 && !fails(judgeAt(round, at).verdict)) good = round;
    const { node, scenario, utilisation } = judgeAt(bad, at);
    return { ...curve, breaks: { node, scenario, utilisation, value: good, above: bad > good } };
  };
  return {
    values,
    curves: across
      ? spaced(across, CURVES).map((value, i) =>
          curveAt(i % (CURVES - 1) ? Number(value.toPrecision(SHOWN_DIGITS)) : value),
        )
      : [curveAt()],
    limit: 1 - (workspace.margin ?? 0),
  };
}
