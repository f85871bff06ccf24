import { Hand, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { BUSY, Button } from "../../components/Button.tsx";
import { Marked, NameWithId } from "../../components/cells.tsx";
import { ActivityStatus, Empty } from "../../components/states.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { SmallTable } from "../../components/tables/SmallTable.tsx";
import { useAction } from "../../hooks/operations.ts";
import type { ProposedDay } from "./day.ts";

type Override = ProposedDay["day"]["overrides"][number];

const COLUMNS: Column<Override>[] = [
  {
    id: "override",
    header: "Override",
    value: (row) => row.description,
    extras: { "Customer id": (row) => row.customerId, "Set aside because": (row) => row.obstacle },
    cell: ({ description, customerId, obstacle }) => (
      <>
        <NameWithId name={description} id={customerId} />
        {obstacle && (
          <span className="block muted">
            <span className="badge warning">Set aside</span> {obstacle}
          </span>
        )}
      </>
    ),
  },
  {
    id: "reason",
    header: "Reason",
    value: (row) => row.reason,
    cell: ({ reason }) => (reason ? <Marked text={reason} /> : <span className="muted">none given</span>),
  },
];

export function OverrideList({ day, search }: Pick<ProposedDay, "day"> & { search: string }): ReactNode {
  const undoing = useAction("removeOverrides");
  if (day.overrides.length === 0) {
    return (
      <Empty icon={Hand} title="No overrides on this day">
        <p>
          Open a customer's row to pin a title, forbid one, or leave them out. You see the cost before you apply it.
        </p>
      </Empty>
    );
  }
  const undo = ({ key, description }: Override): ReactNode => (
    <Button
      small
      icon={Undo2}
      aria-label={`Undo: ${description}`}
      blockedBy={undoing.isRunning && BUSY}
      onClick={() => undoing.run({ date: day.date, which: { key } })}
    >
      Undo
    </Button>
  );
  return (
    <>
      <ActivityStatus of={undoing} />
      <SmallTable
        label="Overrides"
        rows={day.overrides}
        keyOf={(row) => row.key}
        columns={[...COLUMNS, { id: "undo", header: "Action", isNumber: true, cell: undo }]}
        search={search}
        whenEmpty={`No override matches “${search}”.`}
      />
    </>
  );
}
