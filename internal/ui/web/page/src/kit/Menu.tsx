import type { ComponentChildren } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { Button, type ButtonProps } from "./Button";
import { classes } from "./classes";
import { Icon, type IconName } from "./Icon";
import { placeBeside } from "./place";
import { useModal } from "./useModal";
import "./Menu.css";

export interface MenuItem {
  label: string;
  icon?: IconName;
  danger?: boolean;
  disabled?: boolean;
  run: () => void;
}

/** An item that is false is left out, so that a list can say `canDelete && {...}`. */
export type MenuItems = (MenuItem | false | undefined)[];

interface PopupProps {
  name: string;
  anchor: Element;
  items: MenuItems;
  onClose: () => void;
  /** Stands above the items. */
  children?: ComponentChildren;
}

/** A menu beside an element, which is open while it is rendered. */
export function MenuPopup({ name, anchor, items, onClose, children }: PopupProps) {
  const modal = useModal(onClose);
  useLayoutEffect(() => {
    if (modal.ref.current) placeBeside(modal.ref.current, anchor);
  }, [anchor]);
  const choose = (item: MenuItem) => {
    modal.ref.current?.close(); // first, so that the item can move the focus
    onClose();
    item.run();
  };
  return (
    <dialog class="menu" aria-label={name} {...modal}>
      {children && <div class="menu-head">{children}</div>}
      <div class="menu-items" role="menu" aria-label={name} onKeyDown={walk}>
        {items.map(
          (item) =>
            item && (
              <button type="button" role="menuitem" class={classes("menu-item", item.danger && "menu-danger")} disabled={item.disabled} onClick={() => choose(item)}>
                {item.icon && <Icon name={item.icon} size={16} />}
                {item.label}
              </button>
            ),
        )}
      </div>
    </dialog>
  );
}

/** A button that opens a menu. */
export function Menu({ items, ...button }: ButtonProps & { items: MenuItems }) {
  const [anchor, setAnchor] = useState<Element>();
  return (
    <>
      <Button aria-haspopup="menu" aria-expanded={anchor !== undefined} onClick={(event) => setAnchor(event.currentTarget)} {...button} />
      {anchor && <MenuPopup name={button.label ?? anchor.textContent} anchor={anchor} items={items} onClose={() => setAnchor(undefined)} />}
    </>
  );
}

function walk(event: KeyboardEvent): void {
  const items = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>(":enabled")];
  const at = items.indexOf(event.target as HTMLElement);
  const next = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  event.stopPropagation();
  items.at(next % items.length)?.focus();
}
