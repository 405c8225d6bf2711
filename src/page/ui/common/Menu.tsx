import * as Dropdown from '@radix-ui/react-dropdown-menu';
import { Fragment, type ReactNode } from 'react';
import type { MenuItem, MenuProps } from './MenuButton.tsx';

function Item({ item: { title, note, checked, run } }: { item: MenuItem }): ReactNode {
  const Kind = checked === undefined ? Dropdown.Item : Dropdown.CheckboxItem;
  // The action runs once the menu is gone, so that a dialog can give the focus back to the menu's button.
  return (
    <Kind checked={checked} onSelect={() => void setTimeout(run)}>
      <span className="ellipsis">{title}</span>
      {note && <span className="muted">{note}</span>}
    </Kind>
  );
}

/** It is not modal, because locking the page's scrolling adds a style element, which the page's policy forbids. */
export function Menu({ label, items, onOpen }: MenuProps): ReactNode {
  return (
    <Dropdown.Root defaultOpen modal={false} onOpenChange={(open) => open && onOpen?.()}>
      <Dropdown.Trigger className="select">{label}</Dropdown.Trigger>
      <Dropdown.Content className="menu" align="start" sideOffset={4} collisionPadding={8}>
        {items.map((item, i) => (
          <Fragment key={i}>
            {item.apart && <Dropdown.Separator />}
            <Item item={item} />
          </Fragment>
        ))}
      </Dropdown.Content>
    </Dropdown.Root>
  );
}
