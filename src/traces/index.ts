// Trace events, and the tracker that follows their calls.
export { detach } from './builder.ts';
export { CallStream, type TracedCall } from './stream.ts';
export { isLeftOut, stampIn } from './event.ts';
export { trace } from './format.ts';
export { HardwareEvents } from './hardware.ts';
export type { RawTrace, TracedPath } from './replay.ts';
export { ANY_EVENT, LOST } from './text.ts';
