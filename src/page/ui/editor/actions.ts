import type { Point } from '../../../figures/index.ts';
import { currentWorkspace, edit } from '../../state/document.ts';
import { setEditing, showSection, useView } from '../../state/view.ts';
import {
  addNode,
  addProvider,
  allNodes,
  changeCard,
  freeName,
  removeLink,
  removeNodes,
  removePath,
  removeProvider,
  type Selection,
  type Workspace,
} from '../../../workspace/index.ts';

const NEW_NODE_WIDTH = 16;

/** Once the editor has drawn the new selection. */
export function focusName(): void {
  setEditing(true);
  showSection('inspector');
  requestAnimationFrame(() => document.getElementById('editor-name')?.focus());
}

function create(change: (workspace: Workspace) => Workspace, selection: Selection): void {
  if (!edit(change)) return;
  useView.setState({ selection });
  focusName();
}

export function createProvider(at?: Point): void {
  const device = freeName('noc', new Set(currentWorkspace().providers.map((provider) => provider.device)), '');
  create(
    (workspace) =>
      changeCard(addProvider(workspace, device), device, { at: at && [Math.round(at.x), Math.round(at.y)] }),
    { kind: 'provider', device },
  );
}

/** The selected provider, or that of the selected node. */
export function selectedProvider({ providers }: Workspace, selection?: Selection): string | undefined {
  if (selection?.kind === 'provider') return providers.find(({ device }) => device === selection.device)?.device;
  if (selection?.kind !== 'node') return undefined;
  return providers.find(({ nodes }) => nodes.some(({ name }) => name === selection.name))?.device;
}

export function createNode(): void {
  const device = selectedProvider(currentWorkspace(), useView.getState().selection);
  if (device === undefined) return;
  const name = freeName('node', new Set(allNodes(currentWorkspace()).map((node) => node.name)), '');
  // A new node is idle, so its card is opened to show it.
  const show = (workspace: Workspace): Workspace =>
    workspace.unfoldAll ? workspace : changeCard(workspace, device, { fold: 'open' });
  create((workspace) => show(addNode(workspace, device, { name, links: [], buswidth: NEW_NODE_WIDTH })), {
    kind: 'node',
    name,
  });
}

export function deleteSelection(): void {
  const { selection } = useView.getState();
  if (!selection) return;
  edit((workspace) => {
    if (selection.kind === 'node') return removeNodes(workspace, [selection.name]);
    if (selection.kind === 'link') return removeLink(workspace, selection.from, selection.to);
    if (selection.kind === 'path') return removePath(workspace, selection.id);
    return removeProvider(workspace, selection.device);
  });
  useView.setState({ selection: undefined });
}
