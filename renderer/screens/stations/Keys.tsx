import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ROLE_DUTIES } from "../../../core/roles.ts";
import type { Output } from "../../../electron/protocol.ts";
import { Button } from "../../components/Button.tsx";
import { ConfirmDialog } from "../../components/ConfirmDialog.tsx";
import { Instant, localTime, NameWithId } from "../../components/cells.tsx";
import { ErrorNotice } from "../../components/states.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { SmallTable } from "../../components/tables/SmallTable.tsx";
import { useAction, useLive } from "../../hooks/operations.ts";
import { NewKeyDialog } from "./NewKeyDialog.tsx";

type Key = Output<"keys">[number];

const COLUMNS: Column<Key>[] = [
  { id: "name", header: "Name", value: (key) => key.name },
  {
    id: "role",
    header: "Role",
    value: (key) => key.role,
    cell: ({ role }) => <NameWithId name={role} id={ROLE_DUTIES[role]} />,
  },
  {
    id: "added",
    header: "Added",
    isTime: true,
    value: (key) => localTime(key.addedAt),
    cell: (key) => <Instant at={key.addedAt} />,
  },
];

export function Keys({ urls }: { urls: string[] }): ReactNode {
  const query = useLive("keys", {});
  const revoking = useAction("revokeKey");
  const [isAdding, setAdding] = useState(false);
  const [chosen, choose] = useState<string>();
  const keys = query.data ?? [];
  const revoke = ({ name }: Key): ReactNode => (
    <Button small aria-label={`Revoke ${name}`} onClick={() => choose(name)}>
      Revoke
    </Button>
  );
  return (
    <section className="panel">
      <header>
        <h2>Keys</h2>
        <span className="muted grow">Give each bench, handheld and web shop its own.</span>
        <Button
          small
          icon={Plus}
          action="add-key"
          blockedBy={urls.length === 0 && "Start sharing first, so that the key can have a link."}
          onClick={() => setAdding(true)}
        >
          Add a key
        </Button>
      </header>
      <ErrorNotice error={query.error} />
      {keys.length > 0 && (
        <SmallTable
          label="Keys"
          rows={keys}
          keyOf={(key) => key.name}
          columns={[...COLUMNS, { id: "revoke", header: "Revoke", isNumber: true, cell: revoke }]}
        />
      )}
      {isAdding && <NewKeyDialog urls={urls} onClose={() => setAdding(false)} />}
      {chosen !== undefined && (
        <ConfirmDialog
          title={`Revoke the key of ${chosen}?`}
          confirm="Revoke it"
          activity={revoking}
          onConfirm={() => revoking.run({ name: chosen }, () => choose(undefined))}
          onClose={() => choose(undefined)}
        >
          <p>
            Its link stops working at once, and for good. Scans that are waiting on that device are saved when it opens
            a new link.
          </p>
        </ConfirmDialog>
      )}
    </section>
  );
}
