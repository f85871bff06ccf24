import { Command } from "cmdk";
import { createElement, type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { Marked, SearchContext } from "../../components/cells.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { ErrorNotice } from "../../components/states.tsx";
import { MatchNote } from "../../components/tables/common-columns.tsx";
import { useLive } from "../../hooks/operations.ts";
import { isLineEnd } from "../../screens/scan/scanner-keys.ts";
import type { ScreenProps } from "../screen.ts";
import { commandsFor } from "./commands.ts";
import type { Entry } from "./entry.ts";
import { recordsIn } from "./records.ts";

const LONGEST_SEARCH = 200;

/** Finds any customer, title, barcode, order reference, screen or action. */
export function Palette({ status, onClose }: Pick<ScreenProps, "status"> & { onClose: () => void }): ReactNode {
  const [text, setText] = useState("");
  const search = text.trim();
  const query = useLive("find", { search: search.slice(0, LONGEST_SEARCH) });
  const isFresh = !query.isPlaceholderData && !query.isPending;
  const records = query.data ? recordsIn(query.data, search, status.today) : [];
  const found = [...commandsFor(search, status.station), ...records];
  const groups = Map.groupBy(found, ({ isExact, group }) => (isExact ? "Exact match" : group));
  const ordered = [...groups].sort(([, [a]], [, [b]]) => Number(b.isExact) - Number(a.isExact));
  const entries = ordered.flatMap(([, own]) => own);

  const [movedTo, moveTo] = useState<string>();
  const selected = entries.find(({ key }) => key === movedTo) ?? entries[0];
  function choose(entry: Entry): void {
    onClose();
    entry.run();
  }

  // A scanner's Enter, or a quick typist's, comes before the answer. It must not choose from the last one.
  const [isEntered, setEntered] = useState(false);
  const chooseSelected = useEffectEvent(() => selected && choose(selected));
  useEffect(() => {
    if (!isEntered || !isFresh) return;
    setEntered(false);
    chooseSelected();
  }, [isEntered, isFresh]);
  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && selected) moveTo(entries.at((entries.indexOf(selected) + step) % entries.length)?.key);
    else if (isLineEnd(event)) setEntered(true);
    else return;
    event.preventDefault();
  }

  return (
    <Dialog
      title="Find"
      subtitle="A customer, a title, a barcode, an order reference, a screen or an action"
      className="palette"
      onClose={onClose}
    >
      <Command label="Find" shouldFilter={false} vimBindings={false} value={selected?.key ?? ""} onKeyDown={onKeyDown}>
        <Command.Input
          data-autofocus
          data-takes-scans
          placeholder="Type or scan"
          value={text}
          onValueChange={(typed) => {
            setText(typed);
            moveTo(undefined);
          }}
        />
        <ErrorNotice error={query.error} />
        <SearchContext value={search}>
          <Command.List label="Found" aria-busy={!isFresh}>
            {ordered.map(([heading, own]) => (
              <Command.Group key={heading} heading={heading}>
                {own.map((entry) => (
                  <Line key={entry.key} entry={entry} isSelected={entry === selected} onChoose={() => choose(entry)} />
                ))}
              </Command.Group>
            ))}
          </Command.List>
        </SearchContext>
        {entries.length === 0 && isFresh && <p className="empty muted">Nothing matches “{search}”.</p>}
      </Command>
    </Dialog>
  );
}

function Line({ entry, isSelected, onChoose }: { entry: Entry; isSelected: boolean; onChoose: () => void }): ReactNode {
  const { key, icon, label, id, note, shortcut, match } = entry;
  return (
    <Command.Item
      value={key}
      onSelect={onChoose}
      ref={(line) => void (isSelected && line?.scrollIntoView({ block: "nearest" }))}
    >
      {createElement(icon, { "aria-hidden": true })}
      <span className="clipped grow">
        <Marked text={label} />{" "}
        {id && (
          <span className="id">
            <Marked text={id} />
          </span>
        )}{" "}
        {note && <span className="muted">{note}</span>}
      </span>
      <MatchNote match={match ?? null} />
      {shortcut && <kbd>{shortcut}</kbd>}
    </Command.Item>
  );
}
