import { distance, hitTest, isDot, pillOf, SIZE, type Hit, type Point, type Scene } from '../../../figures/index.ts';
import { edit } from '../../state/document.ts';
import { hold, release } from '../../state/layout.ts';
import { select, useView } from '../../state/view.ts';
import { addLink, releaseCard, type Selection } from '../../../workspace/index.ts';
import { createProvider, focusName } from '../editor/actions.ts';
import { toggleCard } from './navigation.ts';
import { moveNode, slotAt } from './reorder.ts';
import { Stage } from './stage.ts';

type Place = { clientX: number; clientY: number };

export interface Hover {
  hit: Hit;
  at: Point;
}

const DRAG_FROM_PX = 4;

const isEditing = (): boolean => useView.getState().editing;

function hitAt(place: Place): Hit | undefined {
  const stage = Stage.current;
  const scene = stage?.scene;
  return scene && hitTest(scene, stage.camera.toGraph(place), stage.camera.transform.k);
}

/** What a drag from a place would take along. A memory's gauge and a dot have no row to change, so they take their card. */
function grabbedAt(place: Place): Hit | undefined {
  const hit = hitAt(place);
  const layout = Stage.current?.scene?.layout;
  if (hit?.kind !== 'node' || !hit.card || !layout || isEditing()) return hit;
  const pill = pillOf(layout, hit.node);
  return hit.card.memory?.includes(hit.node) || (pill && isDot(pill)) ? { kind: 'card', card: hit.card } : hit;
}

function selectionOf({ graph, layout }: Scene, hit: Hit): Selection | undefined {
  if (hit.kind === 'flow') {
    const id = layout.flow?.plan.flows[hit.flow].paths.at(0)?.id;
    return id === undefined ? undefined : { kind: 'path', id };
  }
  if (hit.kind === 'node') return { kind: 'node', name: graph.nodeNames[hit.node] };
  if (hit.kind === 'link')
    return {
      kind: 'link',
      from: graph.nodeNames[graph.linkFrom[hit.link]],
      to: graph.nodeNames[graph.linkTo[hit.link]],
    };
  return { kind: 'provider', device: graph.providers[hit.card.provider].device };
}

/** Whether a press here drags a card or draws a link. Under a finger, or where it fills the view, a card is dragged by its title only. */
export function claimsPress(place: Place, byTouch: boolean): boolean {
  const [hit, stage] = [grabbedAt(place), Stage.current];
  const layout = stage?.scene?.layout;
  if (!hit || !layout || hit.kind === 'link' || hit.kind === 'flow' || layout.overview || layout.flow) return false;
  if (hit.kind === 'chip' || layout.isCompact) return false;
  const { view } = stage.camera;
  if (layout.view === 'free') return hit.kind === 'node';
  if (hit.kind === 'node') return isEditing() || !byTouch;
  const fillsView = hit.card.width * hit.card.height > view.width * view.height * 0.5;
  return !(fillsView || byTouch) || stage.camera.toGraph(place).y < hit.card.y + SIZE.header;
}

/** Clicks select. Drags move cards and free nodes, reorder the nodes of a card, and while editing link a node to another. */
export function listenToPointer(stage: Stage, onHover: (hover: Hover | undefined) => void, signal: AbortSignal): void {
  const { canvas, camera } = stage;
  let press:
    | { screen: Point; graph: Point; hit?: Hit; clicked?: Hit; corner?: Point; claimed: boolean; moved: boolean }
    | undefined;
  const screenOf = ({ clientX, clientY }: Place): Point => ({ x: clientX, y: clientY });
  const linksFrom = (hit?: Hit): hit is Extract<Hit, { kind: 'node' }> => hit?.kind === 'node' && isEditing();

  canvas.addEventListener(
    'pointerdown',
    (event) => {
      // A second finger makes it a pinch.
      if (!event.isPrimary && press) press = { ...press, claimed: false, moved: true, hit: undefined };
      if (event.button || !event.isPrimary) return;
      const hit = grabbedAt(event);
      press = {
        corner:
          hit?.kind === 'node'
            ? stage.scene && pillOf(stage.scene.layout, hit.node)
            : hit && 'card' in hit
              ? hit.card
              : undefined,
        screen: screenOf(event),
        graph: camera.toGraph(event),
        hit,
        clicked: hitAt(event),
        claimed: claimsPress(event, event.pointerType === 'touch'),
        moved: false,
      };
      canvas.setPointerCapture(event.pointerId);
      onHover(undefined);
    },
    { signal },
  );

  canvas.addEventListener(
    'pointermove',
    (event) => {
      if (!press && event.pointerType === 'touch') return;
      if (!press) {
        const hit = hitAt(event);
        canvas.style.cursor = !hit ? 'grab' : hit.kind === 'card' ? 'move' : linksFrom(hit) ? 'crosshair' : 'pointer';
        return onHover(hit && { hit, at: screenOf(event) });
      }
      press.moved ||= distance(press.screen, screenOf(event)) > DRAG_FROM_PX;
      const { hit, graph: start, corner } = press;
      const { scene } = stage;
      const now = camera.toGraph(event);
      if (!press.moved || !press.claimed || !hit || !corner || !scene) return;
      const at = { x: corner.x + now.x - start.x, y: corner.y + now.y - start.y };
      if (hit.kind !== 'node') return 'card' in hit ? hold(hit.card.provider, at, camera.view) : undefined;
      if (!isEditing() && scene.layout.view === 'free') return hold(hit.node, at, camera.view);
      stage.sketch = isEditing() ? [start, now] : slotAt(scene, hit.node, now.y).line;
      stage.invalidate();
    },
    { signal },
  );

  const onRelease = (event: PointerEvent): void => {
    const { scene } = stage;
    const ended = press;
    press = stage.sketch = undefined;
    stage.invalidate();
    release();
    if (!ended || !scene || event.type === 'pointercancel') return;
    const [from, to] = [ended.moved ? ended.hit : ended.clicked, hitAt(event)];
    if (ended.moved) {
      if (linksFrom(from) && to?.kind === 'node' && to.node !== from.node)
        edit((workspace) => addLink(workspace, scene.graph.nodeNames[from.node], scene.graph.nodeNames[to.node]));
      else if (from?.kind === 'node' && ended.claimed && !isEditing() && scene.layout.view === 'cards')
        moveNode(scene, from.node, slotAt(scene, from.node, camera.toGraph(event).y).row);
    } else if (from?.kind === 'pin')
      edit((workspace) => releaseCard(workspace, scene.graph.providers[from.card.provider].device));
    else if (from?.kind === 'fold' || from?.kind === 'toggle' || from?.kind === 'chip')
      toggleCard(from.card, from.kind === 'toggle');
    else select(from && selectionOf(scene, from));
  };
  canvas.addEventListener('pointerup', onRelease, { signal });
  canvas.addEventListener('pointercancel', onRelease, { signal });
  for (const type of ['pointerleave', 'wheel'])
    canvas.addEventListener(type, () => onHover(undefined), { signal, passive: true });

  canvas.addEventListener(
    'dblclick',
    (event) => {
      const hit = hitAt(event);
      if (!isEditing()) {
        if (hit?.kind === 'card' && stage.scene?.layout.view === 'cards' && !stage.scene.layout.overview)
          toggleCard(hit.card, true);
      } else if (hit) focusName();
      else createProvider(camera.toGraph(event));
    },
    { signal },
  );
}
