import type { ReactNode } from 'react';
import { LESSONS } from '../../../lessons/index.ts';
import { startLesson } from '../../state/lesson.ts';
import { showDialog, useView } from '../../state/view.ts';
import { Dialog } from '../common/Dialog.tsx';

export function LessonsDialog(): ReactNode {
  return (
    <Dialog title="Learn">
      <p className="muted">
        Short lessons on the live graph. Your own work is put aside, and comes back when you leave.
      </p>
      <ol className="lessons">
        {LESSONS.map((lesson, i) => (
          <li key={lesson.id}>
            <button className="link" data-autofocus={i === 0 || undefined} onClick={() => void startLesson(lesson)}>
              {lesson.title}
            </button>{' '}
            <span className="muted">{lesson.steps.length} steps</span>
          </li>
        ))}
      </ol>
      <p className="row">
        <button onClick={() => showDialog('glossary')}>Glossary</button>
        <button onClick={() => showDialog('shortcuts')}>Keyboard shortcuts</button>
        <button onClick={() => useView.setState({ presenting: true, dialog: undefined })}>Presentation mode</button>
      </p>
    </Dialog>
  );
}
