import { useEffect, useRef, type ReactNode } from 'react';
import type { Box } from '../../../figures/index.ts';
import type { LessonStep } from '../../../lessons/index.ts';
import { Stage } from '../graph/stage.ts';

const FOLLOW_EVERY_MS = 120;

function elementOf(target: LessonStep['pointsAt']): Element | undefined {
  const name = target.kind === 'control' ? target.name : target.kind === 'path' ? `path ${target.id}` : undefined;
  return [...document.querySelectorAll<HTMLElement>('[data-guide]')].find(({ dataset }) => dataset.guide === name);
}

function locate(target: LessonStep['pointsAt']): Box | undefined {
  if (target.kind === 'control' || target.kind === 'path') return elementOf(target)?.getBoundingClientRect();
  const box = Stage.current?.boxOf(target);
  return box && Stage.current?.camera.toScreen(box);
}

/** A ring around what a step is about. It follows its target through scrolling and zooming. */
export function Pointer({ target }: { target: LessonStep['pointsAt'] }): ReactNode {
  const ring = useRef<HTMLDivElement>(null);
  useEffect(() => {
    let shown = false;
    const timer = setInterval(() => {
      const list = document.querySelector('.path-list');
      // The list holds only the rows in view, so it is scrolled until the path turns up.
      if (target.kind === 'path' && !shown && list && !elementOf(target))
        list.scrollTop =
          list.scrollTop + list.clientHeight >= list.scrollHeight - 1 ? 0 : list.scrollTop + list.clientHeight;
      if (!shown) elementOf(target)?.scrollIntoView({ block: 'nearest' });
      const box = locate(target);
      shown ||= !!box;
      const { top = 0, bottom = 0 } = list?.getBoundingClientRect() ?? {};
      const visible = box && (target.kind !== 'path' || (box.y >= top - 2 && box.y + box.height / 2 <= bottom));
      if (ring.current)
        Object.assign(
          ring.current.style,
          visible
            ? {
                display: 'block',
                left: `${box.x}px`,
                top: `${box.y}px`,
                width: `${box.width}px`,
                height: `${box.height}px`,
              }
            : { display: 'none' },
        );
    }, FOLLOW_EVERY_MS);
    return () => clearInterval(timer);
  }, [target]);
  return <div ref={ring} className="pointer" />;
}
