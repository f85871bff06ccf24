import { type RefObject, useEffect, useEffectEvent, useState } from "react";
import { readPlace, visitId } from "../../client/place.ts";

interface Position {
  /** The entry of the history, and its view. */
  where: string;
  top: number;
  active: number;
  hadFocus: boolean;
}

const here = (): string => `${visitId()} ${readPlace()}`;

/**
 * A table's active row and how far it is scrolled. Another list starts at the top, but going back or reloading restores
 * both. `shownList` names the list whose rows have arrived.
 */
export function useRowPosition(
  label: string,
  shownList: string | undefined,
  scroller: RefObject<HTMLElement | null>,
): { active: number; setActive: (index: number) => void; remember: () => void } {
  const name = `position in ${label}`;
  const [active, setActive] = useState(0);
  const table = (): HTMLElement | null | undefined => scroller.current?.querySelector("table");

  function store(index: number): void {
    const top = scroller.current?.scrollTop ?? 0;
    const position: Position = { where: here(), top, active: index, hadFocus: document.activeElement === table() };
    sessionStorage.setItem(name, JSON.stringify(position));
  }
  const restore = useEffectEvent(() => {
    const stored: Position | null = JSON.parse(sessionStorage.getItem(name) ?? "null");
    const own = stored?.where === here() ? stored : undefined;
    scroller.current?.scrollTo({ top: own?.top ?? 0 });
    setActive(own?.active ?? 0);
    if (own?.hadFocus && document.activeElement?.matches("body, main")) table()?.focus({ preventScroll: true });
  });
  useEffect(() => {
    if (shownList !== undefined) restore();
  }, [shownList]);

  return {
    active,
    setActive(index) {
      setActive(index);
      store(index);
    },
    remember: () => store(active),
  };
}
