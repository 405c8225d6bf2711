import type { LiveUpdate, PackedTrace, SentRecording } from '../../workspace/index.ts';

let secret = '';

export function signRequestsWith(given: string): void {
  secret = given;
}

async function request(name: string, body?: object): Promise<Response> {
  const response = await fetch(`live/${name}`, {
    headers: { Authorization: `Bearer ${secret}` },
    ...(body && { method: 'POST', body: JSON.stringify(body) }),
  }).catch(() => {
    throw new Error('`iccscope watch` does not answer. Is it still running?');
  });
  if (response.status === 404) throw new Error('This server watches no device. Start `iccscope watch`.');
  if (!response.ok) throw new Error((await response.text()).trim());
  return response;
}

export const askWatch = async <Answer>(name: string, body?: object): Promise<Answer> =>
  (await (await request(name, body)).json()) as Answer;

/** Ends when the command does. */
export async function* updates(): AsyncGenerator<LiveUpdate> {
  const reader = (await request('updates')).body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (;;) {
    const next = await reader?.read().catch(() => undefined);
    if (!next || next.done) return;
    const lines = next.value.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    for (const line of lines) yield JSON.parse(line) as LiveUpdate;
  }
}

export function packedTraceOf({ trace, base64 }: SentRecording): PackedTrace {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return { ...trace, numbers: new Blob([bytes]) };
}
