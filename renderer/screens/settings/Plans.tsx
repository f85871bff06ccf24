import { Pencil, Plus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Row } from "../../../core/catalog/fields.ts";
import type { Output } from "../../../electron/protocol.ts";
import { Button } from "../../components/Button.tsx";
import { NameWithId } from "../../components/cells.tsx";
import { formFields } from "../../components/forms/form-fields.ts";
import { RecordDialog } from "../../components/forms/RecordDialog.tsx";
import { DeleteDialog } from "../../components/records/DeleteDialog.tsx";
import { Pending } from "../../components/states.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { countColumn, namedColumn } from "../../components/tables/common-columns.tsx";
import { SmallTable } from "../../components/tables/SmallTable.tsx";
import { useLive } from "../../hooks/operations.ts";

type Plan = Output<"plans">[number];

const valuesOf = ({ name, maxOut, maxPerMonth, priority }: Plan): Required<Omit<Row<"plans">, "plan_id">> => ({
  name,
  max_out: maxOut,
  max_per_month: maxPerMonth,
  priority,
});

const COLUMNS: Column<Plan>[] = [
  namedColumn("Plan", ({ name, id }) => [name, id], {
    cell: ({ name, id }) => (
      <>
        <NameWithId name={name} id={id} />{" "}
        {id === "default" && <span className="badge">for customers with no plan</span>}
      </>
    ),
  }),
  countColumn("out", "Discs at a time", (plan) => plan.maxOut),
  {
    ...countColumn("month", "Discs a month", (plan) => plan.maxPerMonth),
    order: (plan) => plan.maxPerMonth ?? Infinity,
    cell: (plan) => plan.maxPerMonth ?? "No limit",
  },
  countColumn("priority", "Priority", (plan) => plan.priority),
];

export function Plans(): ReactNode {
  const query = useLive("plans", {});
  const [open, setOpen] = useState<Plan | "new">();
  const [deleted, setDeleted] = useState<Plan>();
  const plan = open === "new" ? undefined : open;
  const buttons = (own: Plan): ReactNode => (
    <>
      <Button small look="quiet" icon={Pencil} aria-label={`Edit ${own.name}`} onClick={() => setOpen(own)} />
      {own.key > 0 && (
        <Button small look="quiet" icon={X} aria-label={`Delete ${own.name}`} onClick={() => setDeleted(own)} />
      )}
    </>
  );
  return (
    <section className="panel">
      <header>
        <h2 className="grow">Plans</h2>
        <Button small icon={Plus} action="add-plan" onClick={() => setOpen("new")}>
          Add a plan
        </Button>
      </header>
      {!query.data && <Pending query={query} />}
      <SmallTable
        label="Plans"
        rows={query.data ?? []}
        keyOf={(own) => own.id}
        columns={[...COLUMNS, { id: "edit", header: "Edit", isNumber: true, cell: buttons }]}
      />
      {deleted && (
        <DeleteDialog kind="plans" id={deleted.id} name={`“${deleted.name}”`} onClose={() => setDeleted(undefined)} />
      )}
      {open && (
        <RecordDialog
          title={plan?.name ?? "Add a plan"}
          kind="plans"
          id={plan?.id}
          isUnsaved={plan?.key === 0}
          fields={formFields("plans")}
          values={plan ? valuesOf(plan) : { priority: 1 }}
          onClose={() => setOpen(undefined)}
        />
      )}
    </section>
  );
}
