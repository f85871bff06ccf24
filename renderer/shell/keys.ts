/** The keys that work on every screen, in the desktop program and in a browser. */
import { useEffect, useEffectEvent } from "react";
import { DESKTOP_KEYS, type MenuChoice, SCREENS } from "../../core/screens.ts";
import { bridge } from "../client/call.ts";
import { goTo } from "../client/place.ts";

export type Aid = "find" | "keys";

export const IS_MAC = navigator.userAgent.includes("Mac");
export const CTRL = IS_MAC ? "⌘" : "Ctrl";

/** A scanner's next key comes sooner than this. */
const ALONE_MS = 120;

function choiceOf(event: KeyboardEvent): MenuChoice | undefined {
  if (event.key === "F1") return "keys";
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return undefined;
  // On some keyboards a digit needs Shift, so it goes by its place.
  const key = `${event.shiftKey ? "Shift+" : ""}${/^Digit(\d)$/.exec(event.code)?.[1] ?? event.key.toUpperCase()}`;
  if (key === "K") return "find";
  return SCREENS.find((screen) => screen.key === key)?.id ?? DESKTOP_KEYS[key];
}

export function useKeys(onAid: (aid: Aid) => void): void {
  const choose = useEffectEvent((choice: MenuChoice) => {
    // Leaving the screen would lose what is typed in a dialog.
    if (document.querySelector("dialog[open]")) return;
    if (choice === "find" || choice === "keys") onAid(choice);
    else if (choice === "back" || choice === "forward") history[choice]();
    else goTo(choice);
  });
  useEffect(() => {
    let timer: number | undefined;
    // A question mark can be part of a barcode, so it counts only when no key follows it.
    function answerQuestionMark(): void {
      const field = document.activeElement?.closest<HTMLInputElement>(
        "input:not([type=checkbox], [type=radio]), textarea",
      );
      if (field && !(field.matches(".scan-field input") && field.value === "?")) return;
      if (field) field.value = "";
      choose("keys");
    }
    function onKeyDown(event: KeyboardEvent): void {
      clearTimeout(timer);
      if (event.key === "?") timer = window.setTimeout(answerQuestionMark, ALONE_MS);
      const choice = choiceOf(event);
      if (!choice) return;
      event.preventDefault();
      choose(choice);
    }
    bridge?.onGoTo((choice) => choose(choice));
    addEventListener("keydown", onKeyDown, true);
    return () => removeEventListener("keydown", onKeyDown, true);
  }, []);
}
