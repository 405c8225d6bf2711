import { InputError } from '../../workspace/index.ts';

/** How to reach the device. With neither `ssh` nor `adb` it is this machine. */
export interface Target {
  ssh?: string;
  adb?: string | true;
  sudo?: boolean;
  root?: string;
}

/** ssh puts a host's name into the commands of its configuration, so it must be safe in a shell too. */
const PLAIN_NAME = /^(?!-)(?!.*[@/]-)[\p{L}\p{N}_.@:%+=/[\]-]{1,255}$/u;

function checked(name: string, what: string): string {
  if (!PLAIN_NAME.test(name))
    throw new InputError(`"${name}" is not ${what}.`, {
      advice:
        'It cannot start with "-", or hold spaces or shell syntax. For ssh, put ports and options into ~/.ssh/config, or write ssh://user@host:port.',
    });
  return name;
}

export const nameOf = ({ ssh, adb }: Target): string =>
  ssh ?? (adb === true ? 'the adb device' : (adb ?? 'this machine'));

/** The program and its arguments that start a shell on the device. */
export function commandFor({ ssh, adb, sudo, root = '' }: Target): string[] {
  if (ssh !== undefined && adb !== undefined) throw new InputError('Give --ssh or --adb, not both.');
  if (/[\n\r]/.test(root)) throw new InputError('The folder of --root cannot hold a line break.');
  // No terminal is there to take a password on the far side.
  if (ssh !== undefined) return ['ssh', '-T', '--', checked(ssh, 'a host'), ...(sudo ? ['sudo', '-n'] : []), 'sh'];
  if (adb !== undefined) {
    const serial = adb === true ? [] : ['-s', checked(adb, 'a serial')];
    return ['adb', ...serial, 'shell', ...(sudo ? ['su', '0'] : []), 'sh'];
  }
  return sudo ? ['sudo', 'sh'] : ['sh'];
}

/** A folder that starts with "-" would be an option to cat. */
export const rootOf = ({ root = '' }: Target): string => root.replace(/^-/, './-').replace(/\/+$/, '');

function permissionAdvice({ sudo, adb }: Target): string {
  if (sudo) return 'Even root is refused: check the kernel lockdown, and SELinux.';
  return adb ? 'Run `adb root` first, or add --sudo.' : 'Add --sudo, or log in as root.';
}

function loginAdvice({ ssh, adb }: Target, said: string): string | undefined {
  if (/sudo:|\bsu\b/.test(said))
    return adb
      ? 'Run `adb root`, and leave --sudo out.'
      : 'sudo must work without a password there. Or log in as root.';
  if (ssh) return `Check that \`ssh ${ssh}\` logs in.`;
  return adb ? 'Check that `adb devices` lists it.' : undefined;
}

/** What the device's script found wrong, with its remedy. */
export function problemOn(target: Target, kind: string): InputError {
  const debugfs = `${rootOf(target)}/sys/kernel/debug`;
  const problems: Record<string, [string, string] | undefined> = {
    permission: [`Permission to read ${debugfs} is missing`, permissionAdvice(target)],
    unmounted: [`debugfs is not mounted at ${debugfs}`, `Mount it there, as root: mount -t debugfs none ${debugfs}`],
    'no-debugfs': [
      `There is no ${debugfs}`,
      target.root ? 'Check the folder of --root.' : 'Build the kernel with CONFIG_DEBUG_FS=y.',
    ],
    terminal: [
      'The shell came on a terminal, and there is no stty to quieten that',
      'Install stty there, or connect with ssh or a newer adbd.',
    ],
    'no-framework': [
      'The kernel has no interconnect framework',
      'Build it with CONFIG_INTERCONNECT=y and the provider driver of the SoC.',
    ],
  };
  const [cause, advice] = problems[kind] ?? [kind, ''];
  return new InputError(`${cause} on ${nameOf(target)}.`, { advice });
}

/** Why no shell came up, from the last that the program said. */
export function unreachable(target: Target, program: string, said: string, isMissing: boolean): InputError {
  if (isMissing) return new InputError(`The program ${program} is not installed, or not on the PATH.`);
  const reason = said && `: ${said.replace(/\.$/, '')}`;
  return new InputError(`No shell started on ${nameOf(target)}${reason}.`, { advice: loginAdvice(target, said) });
}
