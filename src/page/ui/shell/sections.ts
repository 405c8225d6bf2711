import { useShallow } from 'zustand/shallow';
import { useDocument } from '../../state/document.ts';
import { registered, type Section } from '../common/feature.ts';

/** The sections that have something to show for the open document. */
export const useSections = (): Section[] =>
  useDocument(useShallow((open) => registered.sections.filter(({ available }) => available?.(open) ?? true)));
