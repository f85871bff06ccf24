import { GripVertical, Plus, Undo2, X } from "lucide-react";
import { type DragEvent, type KeyboardEvent, type ReactNode, useLayoutEffect, useRef, useState } from "react";
import { positionsOf } from "../../../core/catalog/queue-edits.ts";
import { HOLD_PHRASES } from "../../../core/day/standing.ts";
import { formatCount } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { Button } from "../../components/Button.tsx";
import { Link } from "../../components/links.tsx";
import { ErrorNotice } from "../../components/states.tsx";
import { TableFoot } from "../../components/tables/TableParts.tsx";
import { AddTitleDialog } from "./AddTitleDialog.tsx";
import type { QueueEdits } from "./useQueueEdits.ts";

type Customer = Output<"customer">;

function describeChance(title: Customer["queue"][number] | undefined): ReactNode {
  if (!title) return null;
  if (typeof title.rank !== "number") return <span className="badge warning">It {HOLD_PHRASES[title.rank]}</span>;
  return title.onShelf === 0 ? (
    <span className="muted">Out of stock</span>
  ) : (
    `${formatCount(title.onShelf)} on the shelf`
  );
}

export function QueueTools({ edits: { rows, edit, last, undo } }: { edits: QueueEdits }): ReactNode {
  const [isAdding, setAdding] = useState(false);
  return (
    <>
      <span className="muted clipped" role="status">
        {last && `Saved: ${last}.`}
      </span>
      {last && (
        <Button small icon={Undo2} onClick={undo}>
          Undo
        </Button>
      )}
      <Button small icon={Plus} onClick={() => setAdding(true)}>
        Add a title
      </Button>
      {isAdding && (
        <AddTitleDialog
          queued={rows.map((row) => row.id)}
          onAdd={(title, atTop) => edit({ kind: "add", title, to: atTop ? 0 : rows.length })}
          onClose={() => setAdding(false)}
        />
      )}
    </>
  );
}

export function QueueEditor({
  customer,
  edits: { rows, edit, error },
}: {
  customer: Customer;
  edits: QueueEdits;
}): ReactNode {
  const [drag, setDrag] = useState<{ from: number; to: number }>();
  const titles = new Map(customer.queue.map((title) => [title.id, title]));
  const positions = positionsOf(rows);

  // A moved row loses the focus, and may have scrolled out of view.
  const movedGrip = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    movedGrip.current?.focus();
    movedGrip.current?.scrollIntoView({ block: "nearest" });
    movedGrip.current = null;
  });

  function onGripKey(event: KeyboardEvent<HTMLElement>, at: number): void {
    const to = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: rows.length - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    if (to === at || !rows[to]) return;
    movedGrip.current = event.currentTarget;
    edit({ kind: "move", title: rows[at].id, to });
  }

  function remove(title: string, button: HTMLElement): void {
    const row = button.closest("tr");
    (row?.nextElementSibling ?? row?.previousElementSibling)?.querySelector("button")?.focus();
    edit({ kind: "remove", title });
  }

  function onDragOver(event: DragEvent, to: number): void {
    if (!drag) return;
    event.preventDefault();
    if (drag.to !== to) setDrag({ ...drag, to });
  }

  function dropClass(at: number): string | undefined {
    if (at === drag?.from) return "dragged";
    return at === drag?.to ? (drag.to < drag.from ? "drop-above" : "drop-below") : undefined;
  }

  return (
    <>
      <ErrorNotice error={error} />
      <div className="scroller">
        <table className="queue" aria-label="Queue">
          <thead>
            <tr>
              <th>Place</th>
              <th>Title</th>
              <th>Today</th>
              <th>Tied with above</th>
              <th>Send again</th>
              <th className="number">Remove</th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ id, isTied, sendAgain }, at) => {
              const title = titles.get(id);
              const name = title?.name ?? id;
              return (
                <tr
                  key={id}
                  draggable
                  className={dropClass(at)}
                  onDragStart={() => setDrag({ from: at, to: at })}
                  onDragOver={(event) => onDragOver(event, at)}
                  onDrop={() => drag && drag.from !== at && edit({ kind: "move", title: rows[drag.from].id, to: at })}
                  onDragEnd={() => setDrag(undefined)}
                >
                  <td>
                    <Button
                      small
                      look="quiet"
                      icon={GripVertical}
                      aria-label={`Move ${name}`}
                      onKeyDown={(event) => onGripKey(event, at)}
                    />
                    {positions[at]}
                    {(isTied || rows[at + 1]?.isTied) && "="}
                  </td>
                  <td>
                    <Link to="titles" id={id}>
                      {name}
                    </Link>
                  </td>
                  <td>{describeChance(title)}</td>
                  <td>
                    {at > 0 && (
                      <input
                        type="checkbox"
                        aria-label={`Tie ${name} with the title above`}
                        checked={isTied}
                        onChange={() => edit({ kind: "tie", title: id, on: !isTied })}
                      />
                    )}
                  </td>
                  <td>
                    {(title?.rank === "already-sent" || title?.sendAgain || sendAgain) && (
                      <input
                        type="checkbox"
                        aria-label={`Send ${name} again`}
                        checked={sendAgain}
                        onChange={() => edit({ kind: "send-again", title: id, on: !sendAgain })}
                      />
                    )}
                  </td>
                  <td className="number">
                    <Button
                      small
                      look="quiet"
                      icon={X}
                      aria-label={`Remove ${name}`}
                      onClick={(event) => remove(id, event.currentTarget)}
                    />
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
        {rows.length === 0 && <p className="empty muted">Their queue is empty, so nothing can be sent. Add a title.</p>}
      </div>
      <TableFoot
        label="Queue"
        columns={[]}
        total={rows.length}
        isNarrowed={false}
        hint="Drag a row, or put the focus on its grip and press ↑, ↓, Home or End. Each change is saved at once."
        cells={() => [
          ["customer_id", "title_id", "title", "position", "send_again"],
          ...rows.map(({ id, sendAgain }, at) => [
            customer.id,
            id,
            titles.get(id)?.name ?? id,
            positions[at],
            Number(sendAgain),
          ]),
        ]}
      />
    </>
  );
}
