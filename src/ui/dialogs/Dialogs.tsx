import { lazy, Suspense, type ReactNode } from 'react';
import { useView } from '../../state/view.ts';

const NamedDialog = lazy(async () => ({ default: (await import('./NamedDialog.tsx')).NamedDialog }));

/** The dialogs load when the first is opened. */
export function Dialogs(): ReactNode {
  const name = useView((view) => view.dialog);
  return <Suspense>{name && <NamedDialog key={name} name={name} />}</Suspense>;
}
