import { type ReactNode, useState } from "react";
import { formatCount } from "../../../core/text.ts";
import { Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { SearchBox } from "../../components/SearchBox.tsx";
import { Pending } from "../../components/states.tsx";
import { MatchNote } from "../../components/tables/common-columns.tsx";
import { useLive } from "../../hooks/operations.ts";

const SHOWN = 50;

interface Props {
  queued: string[];
  onAdd: (title: string, atTop: boolean) => void;
  onClose: () => void;
}

/** It stays open, so that several titles can be added. */
export function AddTitleDialog({ queued, onAdd, onClose }: Props): ReactNode {
  const [search, setSearch] = useState("");
  const query = useLive("titles", { search, offset: 0, limit: SHOWN });
  return (
    <Dialog
      title="Add titles to the queue"
      subtitle={<SearchBox label="Title or id" search={search} onSearch={setSearch} />}
      wide
      onClose={onClose}
    >
      <div className="body tall flush">
        <table aria-label="Titles found">
          <tbody>
            {query.data?.rows.map(({ id, name, year, onShelf, match }) => {
              const blockedBy = queued.includes(id) && "It is on their queue.";
              return (
                <tr key={id}>
                  <td>
                    {name} <span className="id">{[year, id].filter(Boolean).join(" · ")}</span>{" "}
                    <MatchNote match={match} />
                  </td>
                  <td className="number muted">
                    {blockedBy ? "On their queue" : `${formatCount(onShelf)} on the shelf`}
                  </td>
                  <td className="number">
                    <Button
                      small
                      aria-label={`Add ${name} at the end`}
                      blockedBy={blockedBy}
                      onClick={() => onAdd(id, false)}
                    >
                      Add
                    </Button>{" "}
                    <Button
                      small
                      aria-label={`Add ${name} at the top`}
                      blockedBy={blockedBy}
                      onClick={() => onAdd(id, true)}
                    >
                      At the top
                    </Button>
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
        {!query.data && <Pending query={query} />}
        {query.data?.total === 0 && <p className="empty muted">No title matches “{search}”.</p>}
      </div>
      <footer>
        <span className="muted grow">
          {(query.data?.total ?? 0) > SHOWN && `These are the first ${SHOWN}. Search to see others.`}
        </span>
        <Button onClick={onClose}>Done</Button>
      </footer>
    </Dialog>
  );
}
