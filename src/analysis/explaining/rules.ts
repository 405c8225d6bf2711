import { familyOf } from '../../core/index.ts';
import { listOf, unique, type Workspace } from '../../workspace/index.ts';

/** The kernels whose source was read, and the one whose rules were also compared with it running. */
const READ = ['6.1', '6.12', '7.1'];
const RUN = '6.12';

/** Which rules gave the numbers, and on what evidence. */
export function rulesOf({ providers, origin, consumers }: Workspace): string[] {
  const real = providers.filter(({ family }) => family && family !== 'generic');
  if (!real.length) return [];
  const families = unique(
    real.map((provider) => `${familyOf(provider).title}${provider.rules ? `, since ${provider.rules}` : ''}`),
  );
  const version = /^\d+\.\d+/.exec(origin.running ?? origin.kernel ?? '')?.[0];
  const lines = [
    `Rules: ${families.join('; ')}.`,
    origin.kernel && `The tables are those of Linux ${origin.kernel}.`,
    origin.running && `The device runs ${/^\d/.test(origin.running) ? 'Linux ' : ''}${origin.running}.`,
    real.some(({ dynamicIds }) => dynamicIds) &&
      'This kernel numbers nodes as they probe, and prints them as name@provider.',
    version &&
      !READ.includes(version) &&
      `Only the source of Linux ${listOf(READ)} was read, so ${version} may differ in ways that are not known here.`,
    version &&
      version !== RUN &&
      consumers.some(({ hardware }) => hardware) &&
      `Devices vote as their drivers do in Linux ${RUN}, or in 7.1 where they are newer.`,
  ];
  return lines.flatMap((line) => line || []);
}
