export interface Place {
  file?: string;
  line?: number;
}

/** "board.dts:12" */
export function formatPlace({ file, line }: Place): string {
  if (!line) return file ?? '';
  return file ? `${file}:${line}` : `line ${line}`;
}

/** A fault in what the user gave or asked for. Its message is shown as it is: place, cause, what to try. */
export class InputError extends Error {
  override name = 'InputError';
  readonly line?: number;
  /** The message without its place. */
  readonly detail: string;

  constructor(cause: string, { advice, ...place }: Place & { advice?: string } = {}) {
    const where = formatPlace(place);
    const detail = advice ? `${cause} ${advice}` : cause;
    super(where ? `${where}: ${detail}` : detail);
    this.line = place.line;
    this.detail = detail;
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Undefined where the input is at fault. */
export function attempt<Result>(run: () => Result): Result | undefined {
  try {
    return run();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
