import { distance } from '../../layout/geometry.ts';
import { SIZE, type Point } from '../../layout/types.ts';
import { hitTest, type Hit } from '../../scene/hit-test.ts';
import { DETAIL, type Scene } from '../../scene/scene.ts';
import { edit } from '../../state/document.ts';
import { dragCard, dropCard } from '../../state/layout.ts';
import { select, useView } from '../../state/view.ts';
import { addLink } from '../../workspace/edits/topology.ts';
import type { Selection } from '../../workspace/graph.ts';
import { createProvider, focusName } from '../editor/actions.ts';
import { toggleCard } from './navigation.ts';
import { Stage } from './stage.ts';

type Place = { clientX: number; clientY: number };

export interface Hover {
  hit: Hit;
  at: Point;
}

const DRAG_FROM_PX = 4;

const isEditing = (): boolean => useView.getState().tab === 'edit' && !useView.getState().presenting;

function hitAt(place: Place): Hit | undefined {
  const stage = Stage.current;
  const scene = stage?.scene;
  return scene && hitTest(scene, stage.camera.toGraph(place), stage.camera.transform.k);
}

function selectionOf({ graph }: Scene, hit: Hit): Selection {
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
  const [hit, stage] = [hitAt(place), Stage.current];
  if (!hit || !stage || hit.kind === 'link' || stage.scene?.layout.overview) return false;
  const { view } = stage.camera;
  if (hit.kind === 'node' && isEditing()) return true;
  const fillsView = hit.card.width * hit.card.height > view.width * view.height * 0.5;
  return (
    view.scale >= DETAIL.nodes && (!(fillsView || byTouch) || stage.camera.toGraph(place).y < hit.card.y + SIZE.header)
  );
}

/** Clicks select, drags move cards, and in the editor a drag from a node to another links them. */
export function listenToPointer(stage: Stage, onHover: (hover: Hover | undefined) => void, signal: AbortSignal): void {
  const { canvas, camera } = stage;
  let press: { screen: Point; graph: Point; hit?: Hit; claimed: boolean; moved: boolean } | undefined;
  const screenOf = ({ clientX, clientY }: Place): Point => ({ x: clientX, y: clientY });
  const linksFrom = (hit?: Hit): hit is Extract<Hit, { kind: 'node' }> => hit?.kind === 'node' && isEditing();

  canvas.addEventListener(
    'pointerdown',
    (event) => {
      // A second finger makes it a pinch.
      if (!event.isPrimary && press) press = { ...press, claimed: false, moved: true, hit: undefined };
      if (event.button || !event.isPrimary) return;
      press = {
        screen: screenOf(event),
        graph: camera.toGraph(event),
        hit: hitAt(event),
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
      const { hit, graph: start } = press;
      const now = camera.toGraph(event);
      if (!press.moved || !press.claimed || !hit || hit.kind === 'link' || !stage.scene) return;
      if (linksFrom(hit)) {
        stage.sketch = [start, now];
        stage.invalidate();
      } else
        dragCard(
          stage.scene.graph.providers[hit.card.provider].device,
          hit.card.x + now.x - start.x,
          hit.card.y + now.y - start.y,
        );
    },
    { signal },
  );

  const release = (event: PointerEvent): void => {
    const { scene } = stage;
    const ended = press;
    press = stage.sketch = undefined;
    stage.invalidate();
    dropCard();
    if (!ended || !scene || event.type === 'pointercancel') return;
    const [from, to] = [ended.hit, hitAt(event)];
    if (ended.moved) {
      if (linksFrom(from) && to?.kind === 'node' && to.node !== from.node)
        edit((workspace) => addLink(workspace, scene.graph.nodeNames[from.node], scene.graph.nodeNames[to.node]));
    } else if (from?.kind === 'fold' || from?.kind === 'toggle') toggleCard(from.card, from.kind === 'toggle');
    else select(from && selectionOf(scene, from));
  };
  canvas.addEventListener('pointerup', release, { signal });
  canvas.addEventListener('pointercancel', release, { signal });
  for (const type of ['pointerleave', 'wheel'])
    canvas.addEventListener(type, () => onHover(undefined), { signal, passive: true });

  canvas.addEventListener(
    'dblclick',
    (event) => {
      const hit = hitAt(event);
      if (!isEditing()) {
        if (hit?.kind === 'card' && !stage.scene?.layout.overview) toggleCard(hit.card, true);
      } else if (hit) focusName();
      else createProvider(camera.toGraph(event));
    },
    { signal },
  );
}
