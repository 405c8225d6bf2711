import type { Rule } from '../../rule.ts';
import type { Board } from './subjects.ts';

export const unknownProvider: Rule<Board> = {
  id: 'unknown-provider',
  severity: 'warning',
  otherSeverities: ['note'],
  explanation:
    'No driver is known for a provider, so it is a placeholder and no path through it is followed. One that is only named as a way to memory needs none.',
  check: ({ facts, providers, file }) =>
    providers.flatMap((provider, providerIndex) => {
      if (!provider?.placeholder) return [];
      const isVoted = facts.consumers.some(
        ({ endpoints }) => endpoints.length > 1 && endpoints.some(([index]) => index === providerIndex),
      );
      return {
        severity: isVoted ? 'warning' : 'note',
        subjects: [provider.device],
        message: `No interconnect driver is known for ${provider.device} (${provider.compatible ?? 'no compatible'}), so it is drawn as a placeholder.`,
        advice: isVoted ? 'Open its driver together with the device tree.' : 'Nothing to do: no path votes through it.',
        file,
      };
    }),
};
