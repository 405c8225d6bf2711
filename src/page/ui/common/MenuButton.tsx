import { lazy, Suspense, useState, type ReactNode } from 'react';

export interface MenuItem {
  title: string;
  /** Quieter text at the right. */
  note?: string;
  /** Set for an item that switches something on and off. */
  checked?: boolean;
  /** It starts a new group. */
  apart?: boolean;
  run: () => unknown;
}

export interface MenuProps {
  label: string;
  items: MenuItem[];
  onOpen?: () => void;
}

const Menu = lazy(async () => ({ default: (await import('./Menu.tsx')).Menu }));

/** A plain button stands in until the menu is first wanted, so that its library is not on the way to the first screen. */
export function MenuButton(props: MenuProps): ReactNode {
  const [wanted, setWanted] = useState(false);
  const open = (): void => {
    setWanted(true);
    props.onOpen?.();
  };
  const standIn = (
    <button className="select" aria-haspopup="menu" onClick={open}>
      {props.label}
    </button>
  );
  return wanted ? (
    <Suspense fallback={standIn}>
      <Menu {...props} />
    </Suspense>
  ) : (
    standIn
  );
}
