import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ROLE_DUTIES } from "../../../core/roles.ts";
import { Button } from "../../components/Button.tsx";
import { ConfirmDialog } from "../../components/ConfirmDialog.tsx";
import { Instant } from "../../components/cells.tsx";
import { ErrorNotice } from "../../components/states.tsx";
import { useAction, useLive } from "../../hooks/operations.ts";
import { NewKeyDialog } from "./NewKeyDialog.tsx";

export function Keys({ urls }: { urls: string[] }): ReactNode {
  const query = useLive("keys", {});
  const revoking = useAction("revokeKey");
  const [isAdding, setAdding] = useState(false);
  const [chosen, choose] = useState<string>();
  const keys = query.data ?? [];
  return (
    <section className="panel">
      <header>
        <h2>Keys</h2>
        <span className="muted grow">Give each bench, handheld and web shop its own.</span>
        <Button
          small
          icon={Plus}
          blockedBy={urls.length === 0 && "Start sharing first, so that the key can have a link."}
          onClick={() => setAdding(true)}
        >
          Add a key
        </Button>
      </header>
      <ErrorNotice error={query.error} />
      {keys.length > 0 && (
        <table aria-label="Keys">
          <thead>
            <tr>
              <th>Name</th>
              <th>Role</th>
              <th>Added</th>
              <th className="number">Revoke</th>
            </tr>
          </thead>
          <tbody>
            {keys.map(({ name, role, addedAt }) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td>
                  {role} <span className="id">{ROLE_DUTIES[role]}</span>
                </td>
                <td>
                  <Instant at={addedAt} />
                </td>
                <td className="number">
                  <Button small aria-label={`Revoke ${name}`} onClick={() => choose(name)}>
                    Revoke
                  </Button>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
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
