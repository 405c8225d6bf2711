import type { Finding } from '../../diagnosis/finding.ts';
import { checkWorkspace } from '../../diagnosis/check.ts';
import { worstClocks } from '../../analysis/hardware.ts';
import { scenarioMatrix, type ScenarioMatrix } from '../../analysis/reports.ts';
import { concurrency, type Concurrency } from '../../designs/sizing/concurrency.ts';
import { fit, type Fit } from '../../designs/sizing/fit.ts';
import type { QuantityInfo, Sweep, SweepRequest } from '../../designs/sizing/sweep.ts';
import { createWorkspace } from '../../workspace/document.ts';
import type { Workspace } from '../../workspace/schema.ts';

const designing = (): Promise<typeof import('./on-demand/designing.ts')> => import('./on-demand/designing.ts');

/** Answers the questions that go through every scenario. They take long, so they stay out of the sliders' way. */
export class Solver {
  private workspace = createWorkspace();

  /** Takes the fields that changed. */
  update(fields: Partial<Workspace>): void {
    this.workspace = { ...this.workspace, ...fields };
  }

  fit(): Fit {
    return fit(this.workspace);
  }

  concurrency(): Concurrency {
    return concurrency(this.workspace);
  }

  worstClocks(): Map<string, { kHz: number; scenario: string }> {
    return worstClocks(this.workspace);
  }

  findings(): Finding[] {
    return checkWorkspace(this.workspace);
  }

  scenarioMatrix(): ScenarioMatrix {
    return scenarioMatrix(this.workspace);
  }

  async quantities(): Promise<QuantityInfo[]> {
    return (await designing()).listQuantities(this.workspace);
  }

  async sweep(request: SweepRequest): Promise<Sweep> {
    return (await designing()).sweep(this.workspace, request);
  }
}
