import type { InputError } from '../../../workspace/index.ts';
import type { Rule } from '../../rule.ts';

export interface UnreadableFile {
  path: string;
  error: InputError;
}

export const unreadable: Rule<UnreadableFile> = {
  id: 'unreadable',
  severity: 'error',
  explanation: 'In a check of a whole tree, a driver or a board cannot be read, so no other rule has seen it.',
  check: ({ path, error }) => [
    { subjects: [path], message: error.message, advice: 'Correct it, and check again.', file: path },
  ],
};
