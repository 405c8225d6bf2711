/** @module-tag slow */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { file, fixture, openAll } from '../../testing/helpers.ts';
import { SHELLS } from '../../testing/shells.ts';
import { standIn, until } from '../../testing/watching.ts';

/** Runs the script with -t in an empty folder, until it traces. */
async function tracing(system) {
  const device = standIn();
  const [folder, letTimePass] = [join(device.folder, 'here'), device.stopTime()];
  mkdirSync(folder);
  const [program, ...options] = device.shellCommand(system);
  const text = `${device.prelude}ICCSCOPE_ROOT=$1 TMPDIR=$PWD; set -- -t 60; . "$0"`;
  const shell = spawn(program, [...options, '-c', text, resolve('public/iccscope-capture.sh'), device.root], {
    cwd: folder,
    stdio: 'ignore',
  });
  const exited = once(shell, 'exit').then(([status]) => status);
  await until(() => expect(device.processes.some((pid) => device.commandOf(pid).includes('/sleep\0'))).toBe(true));
  return { device, folder, shell, exited, letTimePass };
}

describe.each(SHELLS)('the capture script under %s', (system) => {
  test('writes an archive with the trace, and nothing else', async () => {
    const { device, folder, exited, letTimePass } = await tracing(system);
    expect(device.isTracing).toBe(true);
    device.write(`sys/kernel/tracing/instances/${device.instances[0]}/trace`, fixture('exynos4412/trace'));
    letTimePass();
    expect([await exited, device.instances, readdirSync(folder)]).toEqual([0, [], ['iccscope-capture.tar']]);
    const { trace } = await openAll(file(readFileSync(join(folder, 'iccscope-capture.tar'))));
    expect(trace.eventCount).toBe(180);
  });

  test('fails if it cannot write the archive', async () => {
    const { device, folder, exited, letTimePass } = await tracing(system);
    symlinkSync('/dev/full', join(folder, 'iccscope-capture.tar'));
    letTimePass();
    expect([await exited, device.instances, readdirSync(folder)]).toEqual([1, [], ['iccscope-capture.tar']]);
  });

  test.each(['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGPIPE'])('ends on %s, and leaves nothing', async (signal) => {
    const { device, folder, shell, exited } = await tracing(system);
    shell.kill(signal);
    expect([await exited, device.instances, readdirSync(folder)]).toEqual([130, [], []]);
    await until(() => expect(device.processes).toEqual([]));
  });
});
