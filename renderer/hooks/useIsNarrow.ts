import { useSyncExternalStore } from "react";

/** The same width as in styles/phone.css. */
const narrow = matchMedia("(width < 700px)");

function subscribe(listener: () => void): () => void {
  narrow.addEventListener("change", listener);
  return () => narrow.removeEventListener("change", listener);
}

export const useIsNarrow = (): boolean => useSyncExternalStore(subscribe, () => narrow.matches);
