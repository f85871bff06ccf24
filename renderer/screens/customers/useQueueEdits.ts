import { useRef, useState } from "react";
import { editRows, type QueueEdit, type QueueRow } from "../../../core/catalog/queue-edits.ts";
import type { Output } from "../../../electron/protocol.ts";
import { useInTurn } from "../../hooks/operations.ts";

export interface QueueEdits {
  /** The rows, including the edits that are still being saved. */
  rows: QueueRow[];
  edit(edit: QueueEdit): void;
  /** What the last edit did, while it can be undone. */
  last: string | undefined;
  undo(): void;
  error: Error | null;
}

/** Shows each edit at once, and saves the edits in order. */
export function useQueueEdits(customer: string, saved: QueueRow[]): QueueEdits {
  const saving = useInTurn("editQueue");
  const [draft, setDraft] = useState<QueueRow[]>();
  const [done, setDone] = useState<Output<"editQueue">[]>([]);
  const unsaved = useRef(0);
  const rows = draft ?? saved;

  function send(edit: QueueEdit, onDone: (change: Output<"editQueue">) => void, expected?: QueueRow[]): void {
    const settle = (): void => {
      if (--unsaved.current === 0) setDraft(undefined);
    };
    unsaved.current++;
    setDraft(editRows(rows, edit));
    saving.run(
      { customer, edit, expected },
      (change) => {
        settle();
        onDone(change);
      },
      settle,
    );
  }
  const last = done.at(-1);
  return {
    rows,
    edit: (edit) => send(edit, (change) => setDone((earlier) => [...earlier, change])),
    last: last?.what,
    undo() {
      if (!last || draft) return;
      setDone(done.slice(0, -1));
      send({ kind: "restore", rows: last.before }, () => {}, last.after);
    },
    error: saving.error,
  };
}
