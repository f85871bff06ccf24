import { createContext, useCallback, useContext, useState, useSyncExternalStore } from "react";
import { changeView, readFromPlace, subscribeToPlace } from "../client/place.ts";

/** A dialog is no place of its own, so what is chosen in one stays out of the address. */
export const InDialogContext = createContext(false);

export const usePlace = (name: string): string | undefined =>
  useSyncExternalStore(subscribeToPlace, () => readFromPlace(name));

/** A text of the view, such as a search, that back, forward and reload keep. */
export function useViewText(name: string): [string, (text: string) => void] {
  const isInDialog = useContext(InDialogContext);
  const local = useState("");
  const inPlace = usePlace(name) ?? "";
  const change = useCallback((text: string) => changeView({ [name]: text }), [name]);
  return isInDialog ? local : [inPlace, change];
}

/** The same for a choice, such as a tab. It is `usual` until one of the choices is made. */
export function useViewChoice<const Choice extends string>(
  name: string,
  choices: readonly Choice[],
  usual: Choice = choices[0],
): [Choice, (choice: Choice) => void] {
  const [text, choose] = useViewText(name);
  return [choices.find((choice) => choice === text) ?? usual, choose];
}

export const useSearch = (): [string, (text: string) => void] => useViewText("find");

export const choicesOf = <Choice extends string>(labels: Record<Choice, unknown>): Choice[] =>
  Object.keys(labels) as Choice[];
