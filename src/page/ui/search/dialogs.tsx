import { useMemo, type ReactNode } from 'react';
import { useAnalysis } from '../../state/analysis.ts';
import { currentWorkspace, switchScenario } from '../../state/document.ts';
import { showDialog } from '../../state/view.ts';
import { consumerLabels, pathEnds } from '../../../workspace/index.ts';
import { Chooser, type Choice } from '../common/Chooser.tsx';
import { Dialog } from '../common/Dialog.tsx';
import { reveal } from '../graph/navigation.ts';
import { registered, type Command } from '../common/feature.ts';

const describeKeys = ({ keys = [] }: Command): string =>
  keys
    .map((key) => key.replace(/(^|\+)([a-z])$/, (_, plus: string, letter: string) => plus + letter.toUpperCase()))
    .join(' or ');

const besides = (kernelName: string, plainName: string): string => (plainName === kernelName ? '' : ` · ${plainName}`);

function paletteChoices(): Choice[] {
  const workspace = currentWorkspace();
  const graph = useAnalysis.getState().analysis?.graph;
  const labelOf = consumerLabels(workspace);
  // The action runs once the dialog is gone, so that it can move the focus.
  const choice = (label: string, detail: string, run: () => unknown, keywords?: string): Choice => ({
    label,
    detail,
    keywords,
    choose: () => (showDialog(undefined), setTimeout(run)),
  });
  return [
    ...registered.commands
      .slice(1)
      .filter(({ available }) => available?.() ?? true)
      .map((command) => choice(command.title, describeKeys(command), command.run)),
    ...workspace.scenarios.map(({ name }) => choice(name, 'scenario', () => switchScenario(name))),
    ...(graph?.providers.map(({ device, label }, provider) =>
      choice(
        label,
        `provider${besides(label, graph.plainNames.providers[provider])}`,
        () => reveal({ kind: 'provider', device }),
        device,
      ),
    ) ?? []),
    ...(graph?.nodeNames.map((name, node) => {
      const detail = `node in ${graph.providers[graph.nodeProvider[node]].label}`;
      return choice(name, detail + besides(name, graph.plainNames.nodes[node]), () => reveal({ kind: 'node', name }));
    }) ?? []),
    ...workspace.paths.map((path) =>
      choice(`${labelOf(path.device)} ${path.name ?? ''}`.trim(), `path ${pathEnds(path)}`, () =>
        reveal({ kind: 'path', id: path.id }),
      ),
    ),
  ];
}

export function PaletteDialog(): ReactNode {
  return (
    <Dialog title="Search">
      <Chooser
        label="Search"
        placeholder="A node, provider, consumer or command"
        choices={useMemo(() => paletteChoices(), [])}
      />
    </Dialog>
  );
}

const ON_THE_GRAPH = [
  ['↑ ↓', 'On the graph: the previous or next node'],
  ['← →', 'On the graph: follow the busiest link back or on'],
  ['Page Up, Page Down', 'On the graph: the previous or next provider'],
  ['Enter', "On the graph: fold or unfold a provider, or a node's idle neighbours"],
  ['Shift+arrows', 'On the graph: pan'],
  ['Alt+arrows', 'On the graph: move the selected card, or a node within its card'],
  ['Arrows, Page keys, Home, End', 'On a slider: change the vote'],
];

export function ShortcutsDialog(): ReactNode {
  const rows = [
    ...registered.commands.filter(({ keys }) => keys).map((command) => [describeKeys(command), command.title]),
    ...ON_THE_GRAPH,
  ];
  return (
    <Dialog title="Keyboard shortcuts">
      <dl className="definitions">
        {rows.map(([keys, title]) => (
          <div key={title}>
            <dt>
              <kbd>{keys}</kbd>
            </dt>
            <dd>{title}</dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
