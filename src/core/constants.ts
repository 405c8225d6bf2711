export const U32_MAX = 4294967295;

/** What a node reads before sync_state, and the least vote that means "as much as there is". */
export const BOOT_FLOOR = 2147483647;

export const ENOENT = -2;
export const EIO = -5;
export const EBUSY = -16;
export const EEXIST = -17;
export const EINVAL = -22;
export const ERANGE = -34;
export const EPROBE_DEFER = -517;

const NAMES = new Map<number, string>(
  Object.entries({ ENOENT, EIO, EBUSY, EEXIST, EINVAL, ERANGE, EPROBE_DEFER }).map(([name, code]) => [code, name]),
);

/** "-EINVAL (-22)" */
export function describeErrno(code: number): string {
  return NAMES.has(code) ? `-${NAMES.get(code)} (${code})` : String(code);
}
