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
import { useLive } from "../../hooks/operations.ts";

type Plan = Output<"plans">[number];

const valuesOf = ({ name, maxOut, maxPerMonth, priority }: Plan): Required<Omit<Row<"plans">, "plan_id">> => ({
  name,
  max_out: maxOut,
  max_per_month: maxPerMonth,
  priority,
});

export function Plans(): ReactNode {
  const query = useLive("plans", {});
  const [open, setOpen] = useState<Plan | "new">();
  const [deleted, setDeleted] = useState<Plan>();
  const plan = open === "new" ? undefined : open;
  return (
    <section className="panel">
      <header>
        <h2 className="grow">Plans</h2>
        <Button small icon={Plus} onClick={() => setOpen("new")}>
          Add a plan
        </Button>
      </header>
      {!query.data && <Pending query={query} />}
      <table aria-label="Plans">
        <thead>
          <tr>
            <th>Plan</th>
            <th className="number">Discs at a time</th>
            <th className="number">Discs a month</th>
            <th className="number">Priority</th>
            <th className="number">Edit</th>
          </tr>
        </thead>
        <tbody>
          {query.data?.map((own) => (
            <tr key={own.id}>
              <td>
                <NameWithId name={own.name} id={own.id} />{" "}
                {own.id === "default" && <span className="badge">for customers with no plan</span>}
              </td>
              <td className="number">{own.maxOut}</td>
              <td className="number">{own.maxPerMonth ?? "No limit"}</td>
              <td className="number">{own.priority}</td>
              <td className="number">
                <Button small look="quiet" icon={Pencil} aria-label={`Edit ${own.name}`} onClick={() => setOpen(own)} />
                {own.key > 0 && (
                  <Button
                    small
                    look="quiet"
                    icon={X}
                    aria-label={`Delete ${own.name}`}
                    onClick={() => setDeleted(own)}
                  />
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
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
