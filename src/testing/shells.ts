import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';

/** `command -v` would also name builtins, and sshd is not on every user's PATH. */
const FIND = 'IFS=:; for folder in $PATH /usr/sbin; do [ -x "$folder/$0" ] && echo "$folder/$0" && break; done; true';

export const which = (program) => execFileSync('sh', ['-c', FIND, program], { encoding: 'utf8' }).trim();

export const has = (program) => process.platform === 'linux' && !!which(program);

/** The shell of each kind of device, and the one program that is all its tools. Without one, they are coreutils. */
const SYSTEMS = {
  dash: { shell: 'dash' },
  bash: { shell: 'bash' },
  BusyBox: { shell: 'busybox', toolbox: ['busybox', '--list'] },
  Android: { shell: 'mksh', toolbox: ['toybox'] },
};

const COREUTILS = 'cat dd od ls mkdir rmdir sleep stty tar rm grep printf'.split(' ');

/** Those that are installed. */
export const SHELLS = Object.keys(SYSTEMS).filter((name) => {
  const { shell, toolbox } = SYSTEMS[name];
  return has(shell) && (!toolbox || has(toolbox[0]));
});

/** Fills a folder with `sh` and the tools of such a device. As its only PATH, it lends the device nothing that it lacks. */
export function installSystem(name, folder) {
  const { shell, toolbox } = SYSTEMS[name];
  const box = toolbox && which(toolbox[0]);
  const tools = box ? execFileSync(box, toolbox.slice(1), { encoding: 'utf8' }).match(/\S+/g) : COREUTILS;
  mkdirSync(folder);
  symlinkSync(which(shell), join(folder, 'sh'));
  for (const tool of tools) if (tool !== 'sh') symlinkSync(box ?? which(tool), join(folder, tool));
}
