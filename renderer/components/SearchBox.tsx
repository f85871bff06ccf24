import { Search } from "lucide-react";
import { type KeyboardEvent as KeyEvent, type ReactNode, useEffect, useRef, useState } from "react";

const PAUSE_MS = 150;

interface Props {
  label: string;
  /** The search that is in force. When something else changes it, such as going back, the text follows. */
  search: string;
  /** A small box beside the main one, which the / key passes over. */
  isFilter?: boolean;
  onSearch: (text: string) => void;
}

/** Reports its text once typing pauses. The / key jumps to it, and Down or Enter leaves it for the table. */
export function SearchBox({ label, search, isFilter, onSearch }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState(search);
  const reported = useRef(search);
  const timer = useRef<number>(undefined);

  function report(typed: string): void {
    clearTimeout(timer.current);
    reported.current = typed;
    onSearch(typed);
  }
  function onType(typed: string): void {
    setText(typed);
    clearTimeout(timer.current);
    // A single letter is probably an unfinished word, unless it is an aisle.
    timer.current = window.setTimeout(
      () => report(isFilter ? typed.trim() : typed.trim().replace(/^\p{L}$/u, "")),
      PAUSE_MS,
    );
  }
  function enterTable(event: KeyEvent): void {
    if (event.key !== "ArrowDown" && event.key !== "Enter") return;
    event.preventDefault();
    report(text.trim());
    event.currentTarget.closest("dialog, main")?.querySelector<HTMLElement>('[role="grid"], tbody button')?.focus();
  }

  useEffect(() => {
    if (search !== reported.current) setText(search);
    reported.current = search;
  }, [search]);
  useEffect(() => {
    function jump(event: KeyboardEvent): void {
      if (isFilter || event.key !== "/" || (event.target as Element).closest("input, textarea, select, dialog")) return;
      event.preventDefault();
      input.current?.select();
    }
    document.addEventListener("keydown", jump);
    return () => {
      document.removeEventListener("keydown", jump);
      clearTimeout(timer.current);
    };
  }, [isFilter]);
  return (
    <label className={isFilter ? "search filter" : "search"}>
      {!isFilter && <Search aria-hidden />}
      <input
        ref={input}
        data-autofocus
        type="search"
        aria-label={label}
        placeholder={label}
        maxLength={200}
        value={text}
        onKeyDown={enterTable}
        onChange={(event) => onType(event.target.value)}
      />
      {!isFilter && <kbd>/</kbd>}
    </label>
  );
}
