import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Why a request may not reach the device, if it may not. The server has checked its Host. */
export function refusalOf({ headers }: IncomingMessage, secret: string): string | undefined {
  const site = headers['sec-fetch-site'] ?? 'same-origin';
  if ((headers.origin !== undefined && headers.origin !== `http://${headers.host}`) || site !== 'same-origin')
    return 'Only the page of this server may reach the device.';
  return timingSafeEqual(digest(headers.authorization ?? ''), digest(`Bearer ${secret}`))
    ? undefined
    : 'This address is of another run. Open the one that `iccscope watch` printed.';
}
