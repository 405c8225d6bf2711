import { Component, type ReactNode } from 'react';
import { download } from '../../state/exporting.ts';
import { messageOf } from '../../../workspace/index.ts';

/** If drawing the page fails, the work can still be taken out. */
export class Guard extends Component<{ children: ReactNode }, { problem?: string }> {
  override state: { problem?: string } = {};

  static getDerivedStateFromError(error: unknown): { problem: string } {
    return { problem: messageOf(error) };
  }

  override render(): ReactNode {
    if (!this.state.problem) return this.props.children;
    return (
      <main className="placeholder">
        <h1>The page could not be drawn</h1>
        <p role="alert">{this.state.problem}</p>
        <p className="row">
          <button onClick={() => void download('json')}>Save the workspace as a file</button>
          <button onClick={() => location.reload()}>Reload</button>
        </p>
      </main>
    );
  }
}
