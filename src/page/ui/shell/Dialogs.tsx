import { Suspense, type ReactNode } from 'react';
import { useView } from '../../state/view.ts';
import { registered } from '../common/feature.ts';

export function Dialogs(): ReactNode {
  const name = useView((view) => view.dialog);
  const Chosen = name && registered.dialogs[name];
  return <Suspense>{Chosen && <Chosen key={name} />}</Suspense>;
}
