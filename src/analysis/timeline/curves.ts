import { compact, isFromDevice, spanOf, summed, type Gauge, type Trace } from '../../workspace/index.ts';
import { generic, type Bucket } from '../../core/index.ts';
import { askedKBps, grantOf, trafficOn } from '../measured/figures.ts';
import type { Model } from '../loads/model.ts';
import { eachStretch, slicerOf, SLICES } from './timeline.ts';
import { asksForMaximum } from '../loads/requests.ts';

/**
 * A node or a path over time in kB/s: the highest value in each slice, so that no spike is lost. NaN while pinned or unknown.
 * `wake` and `sleep` are what the words for those states grant.
 */
export type Curves = Partial<Record<'asked' | 'granted' | 'wake' | 'sleep' | 'measured', Float64Array>>;

type Stretches = (visit: (from: number, to: number, kBps: number) => void) => void;

function sliced(trace: Trace, stretches: Stretches): Float64Array {
  const { end } = spanOf(trace);
  const sliceOf = slicerOf(trace);
  const curve = new Float64Array(SLICES).fill(NaN);
  stretches((from, to, kBps) => {
    if (Number.isNaN(kBps)) return;
    for (let slice = sliceOf(from), last = sliceOf(to); slice <= last; slice++)
      curve[slice] = Math.max(curve[slice] || 0, kBps);
  });
  for (const { from, to } of trace.marks ?? [])
    if (to) curve.fill(NaN, sliceOf(from) + 1, sliceOf(to) + (to >= end ? 1 : 0));
  return curve;
}

/** `name` is a node's name or a path's id. */
export function curvesOf(model: Model, trace: Trace, name: string): Curves {
  const node = model.network.indexOf.get(name);
  const { end } = spanOf(trace);
  const ofGauge = (
    { times, values }: Pick<Gauge, 'times' | 'values'>,
    inKBps = (value: number): number => value,
  ): Float64Array =>
    sliced(trace, (visit) =>
      times.forEach((from, i) => visit(from, i + 1 < times.length ? times[i + 1] : end, inKBps(values[i]))),
    );
  const series = trace.nodes.find((each) => each.name === name) ?? trace.paths.find(({ id }) => id === name);
  const family = node === undefined ? generic : model.families[node];
  const traffic = trafficOn(trace.gauges, name);
  // What is known of only one moment is a level line.
  const level = (kBps: number): Float64Array => new Float64Array(SLICES).fill(kBps);
  const grantedIn = (state: Bucket): Float64Array | undefined => {
    if (node === undefined) return undefined;
    const grant = grantOf(model, node, trace.gauges, state);
    if (grant) return ofGauge(grant.meter, grant.inKBps);
    const snapshot = grantOf(model, node, model.workspace.measurements, state);
    return snapshot && level(snapshot.inKBps(snapshot.meter.value));
  };
  const captured =
    node !== undefined && !trace.nodes.length && isFromDevice(model.workspace)
      ? model.network.reading(node)
      : undefined;
  return compact({
    ...(captured && !asksForMaximum(captured) && { asked: level(askedKBps(family, captured)) }),
    ...(series && {
      asked: sliced(trace, (visit) =>
        eachStretch(trace, series, (from, to, avg, peak) =>
          visit(from, to, asksForMaximum({ avg, peak }) ? NaN : askedKBps(family, { avg, peak })),
        ),
      ),
    }),
    granted: grantedIn('active'),
    wake: grantedIn('wake'),
    sleep: grantedIn('sleep'),
    measured: traffic.length ? ofGauge(summed(traffic)) : undefined,
  });
}
