import { redo, undo } from '../../state/document.ts';
import { select, showSection, toggleTheme, useView } from '../../state/view.ts';
import type { Feature } from '../common/feature.ts';

function escape(): void {
  const { message, selection, presenting } = useView.getState();
  if (message) useView.setState({ message: undefined });
  else if (selection) select(undefined);
  else if (presenting) useView.setState({ presenting: false });
  else showSection(undefined);
}

export const shell: Feature = {
  commands: [
    { title: 'Undo', keys: ['Ctrl+z'], run: undo },
    { title: 'Redo', keys: ['Ctrl+Shift+z', 'Ctrl+y'], run: redo },
    { title: 'Light or dark theme', keys: ['t'], run: toggleTheme },
    { title: 'Dismiss, deselect, leave the presentation, or close the details', keys: ['Escape'], run: escape },
  ],
};
