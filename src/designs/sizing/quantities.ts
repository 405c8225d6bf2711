import { configurables, highestFigure, isKnown, Model, withFigures } from '../../analysis/index.ts';
import { parseFrames, setMode } from '../../devices/index.ts';
import type { Design, Pipeline, UseCase } from '../format/design.ts';
import {
  activeScenario,
  changeProvider,
  consumerTitles,
  groupBy,
  InputError,
  maxOf,
  range,
  voteOf,
  type PathDoc,
  type Workspace,
} from '../../workspace/index.ts';
import { withClock } from './remedies.ts';

/** Something that a sweep can vary. */
export interface Quantity {
  id: string;
  label: string;
  unit: string;
  value: number;
  /** A range worth looking at. */
  from: number;
  to: number;
  /** What only the text can say changes the design, which is then built again. All else changes the workspace. */
  inDesign?(design: Design, value: number): Design;
  inWorkspace?(workspace: Workspace, value: number): Workspace;
}

const around = (value: number): Pick<Quantity, 'value' | 'from' | 'to'> => ({ value, from: value / 4, to: value * 3 });

/** What varies is the pipeline's own rate. Where every use case overrides that, it is the highest of theirs. */
function frameRate({ name, rate }: Pipeline, useCases: readonly UseCase[]): Quantity {
  const uses = useCases.flatMap(({ pipelines }) => pipelines.filter((each) => each.name === name));
  const override =
    uses.length && uses.every((each) => each.rate !== undefined) ? maxOf(uses, (each) => each.rate ?? 0) : undefined;
  return {
    id: `rate ${name}`,
    label: `Frame rate of ${name}`,
    unit: 'fps',
    ...around(override ?? rate),
    inDesign: (design, value) => ({
      ...design,
      pipelines: design.pipelines.map((each) => (each.name === name ? { ...each, rate: value } : each)),
      useCases: design.useCases.map((useCase) => ({
        ...useCase,
        pipelines: useCase.pipelines.map((each) =>
          each.name === name && each.rate === override ? { ...each, rate: value } : each,
        ),
      })),
    }),
  };
}

function ofDesign({ pipelines, providers, useCases }: Design): Quantity[] {
  const rates = pipelines.map((pipeline) => frameRate(pipeline, useCases));
  const hitRates = providers.flatMap(({ name, hitRate }): Quantity[] =>
    hitRate === undefined
      ? []
      : [
          {
            id: `hits ${name}`,
            label: `Hit rate of ${name}`,
            unit: '%',
            value: hitRate * 100,
            from: 0,
            to: 80,
            inDesign: (design, value) => ({
              ...design,
              providers: design.providers.map((each) =>
                each.name === name ? { ...each, hitRate: Math.min(value / 100, 1) } : each,
              ),
            }),
          },
        ],
  );
  return [...rates, ...hitRates];
}

/** The devices of a real chip that show, film or code a picture in the scenario shown. */
function ofModes(model: Model): Quantity[] {
  const { modes = {} } = activeScenario(model.workspace);
  return configurables(model).flatMap(({ device, forFrames }): Quantity[] => {
    const frames = parseFrames(Object.hasOwn(modes, device.device) ? modes[device.device] : '');
    if (!frames || !forFrames) return [];
    const inWorkspace = (workspace: Workspace, rate: number): Workspace => {
      const mode = forFrames({ ...frames, rate });
      if (!mode)
        throw new InputError(`${device.label} has no mode at ${rate} fps.`, { advice: 'Choose a smaller range.' });
      return setMode(workspace, device, mode);
    };
    return [
      {
        id: `mode ${device.device}`,
        label: `Frame rate of ${device.label}`,
        unit: 'fps',
        ...around(frames.rate),
        inWorkspace,
      },
    ];
  });
}

function ofProviders({ workspace, graph, ceilings, network }: Model): Quantity[] {
  return workspace.providers.flatMap((provider, index): Quantity[] => {
    const { device, label, first, count } = graph.providers[index];
    const used = range(count)
      .map((offset) => first + offset)
      .filter((node) => network.nodePaths[node].length);
    const kHz = maxOf(used, (node) => ceilings[node].rawKHz ?? ceilings[node].kHz ?? 0);
    if (!kHz) return [];
    const clock: Quantity = {
      id: `clock ${device}`,
      label: `${provider.dram ? 'Speed' : 'Clock'} of ${label}`,
      unit: provider.dram ? 'MT/s' : 'MHz',
      ...around(kHz / 1000),
      to: kHz / 500,
      inWorkspace: (before, value) => withClock(before, provider, Math.max(Math.round(value * 1000), 1)),
    };
    const efficiency: Quantity = {
      id: `efficiency ${device}`,
      label: `Efficiency of ${label}`,
      unit: '%',
      value: (provider.efficiency ?? 1) * 100,
      from: 20,
      to: 100,
      inWorkspace(before, value) {
        const hasClock = before.ceilings.some(({ on, name }) => on === 'provider' && name === device);
        return changeProvider(hasClock ? before : withClock(before, provider, kHz), device, {
          efficiency: Math.min(Math.max(value / 100, 0.001), 1),
        });
      },
    };
    return used.every((node) => isKnown(ceilings[node])) ? [clock, efficiency] : [clock];
  });
}

function traffic(id: string, label: string, paths: readonly PathDoc[]): Quantity {
  const ids = new Set(paths.map((path) => path.id));
  const inWorkspace = (workspace: Workspace, percent: number): Workspace => {
    const scaled = (kBps: number, isMaximum: boolean, path: string): number =>
      isMaximum || !ids.has(path) ? kBps : Math.min(Math.round((kBps * percent) / 100), highestFigure(workspace));
    return { ...workspace, scenarios: workspace.scenarios.map((each) => withFigures(workspace, each, scaled)) };
  };
  return { id, label, unit: '%', ...around(100), inWorkspace };
}

export function quantitiesOf(workspace: Workspace, design?: Design): Quantity[] {
  const model = new Model(workspace);
  const titleOf = consumerTitles(workspace);
  const voting = workspace.paths.filter(({ id }) =>
    workspace.scenarios.some((each) => voteOf(each, id).avg || voteOf(each, id).peak),
  );
  return [
    ...(design ? ofDesign(design) : []),
    ...ofModes(model),
    traffic('traffic', 'All traffic', voting),
    ...ofProviders(model),
    ...[...groupBy(voting, ({ device }) => device)].map(([device, paths]) =>
      traffic(`traffic ${device}`, `Traffic of ${titleOf(device)}`, paths),
    ),
  ];
}
