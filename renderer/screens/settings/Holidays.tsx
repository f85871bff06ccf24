import { Plus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type IsoDate, longDate, shortDate } from "../../../core/dates.ts";
import { Button } from "../../components/Button.tsx";
import { formFields } from "../../components/forms/form-fields.ts";
import { RecordDialog } from "../../components/forms/RecordDialog.tsx";
import { ErrorNotice } from "../../components/states.tsx";
import { useInTurn, useLive } from "../../hooks/operations.ts";

export function Holidays({ today }: { today: IsoDate }): ReactNode {
  const holidays = (useLive("holidays", {}).data ?? []).filter(({ date }) => date >= today);
  const deleting = useInTurn("deleteRecord");
  const [isAdding, setAdding] = useState(false);
  return (
    <section className="panel">
      <header>
        <h2>Holidays</h2>
        <div className="row wrapping grow">
          {holidays.length === 0 && <span className="muted">None is coming. No post leaves on a holiday.</span>}
          {holidays.map(({ date, name }) => (
            <Button
              key={date}
              small
              icon={X}
              aria-label={`Remove the holiday on ${longDate(date)}`}
              onClick={() => deleting.run({ kind: "holidays", id: date })}
            >
              {shortDate(date)}
              {name && `, ${name}`}
            </Button>
          ))}
        </div>
        <Button small icon={Plus} action="add-holiday" onClick={() => setAdding(true)}>
          Add a holiday
        </Button>
      </header>
      <ErrorNotice error={deleting.error} />
      {isAdding && (
        <RecordDialog
          title="Add a holiday"
          kind="holidays"
          id={undefined}
          fields={formFields("holidays")}
          onClose={() => setAdding(false)}
        />
      )}
    </section>
  );
}
