import { Check, ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { addDays, type IsoDate, longDate } from "../../../core/dates.ts";
import { requestedAction } from "../../client/actions.ts";
import { goTo, goToDate } from "../../client/place.ts";
import { Button } from "../../components/Button.tsx";
import type { ScreenProps } from "../../shell/screen.ts";

const STEPS = ["Propose", "Approve", "Pick", "Ship"] as const;
type Step = (typeof STEPS)[number];

const DO_STEP: Record<Step, () => void> = {
  Propose: () => requestedAction.request("propose"),
  Approve: () => requestedAction.request("approve"),
  Pick: () => requestedAction.request("print-list"),
  Ship: () => goTo("scan", "ship"),
};

function obstacleTo(step: Step, present: Step | null): string | false {
  const isOnFloor = (own: Step | null): boolean => own === "Pick" || own === "Ship";
  if (step === present || (isOnFloor(step) && isOnFloor(present))) return false;
  return present && STEPS.indexOf(present) < STEPS.indexOf(step) ? `${present} first.` : "This step is done.";
}

interface Props extends Pick<ScreenProps, "date"> {
  today: IsoDate;
  /** The present step, or null when all steps are done. */
  step: Step | null;
  children: ReactNode;
}

export function DayHeader({ date, today, step, children }: Props): ReactNode {
  const move = (days: number) => () => goToDate(addDays(date, days) === today ? undefined : addDays(date, days));
  const reached = step ? STEPS.indexOf(step) : STEPS.length;
  return (
    <header className="screen-header">
      <div className="row tight">
        <Button look="quiet" icon={ChevronLeft} aria-label="The day before" onClick={move(-1)} />
        <Button look="quiet" icon={ChevronRight} aria-label="The day after" onClick={move(1)} />
      </div>
      <h1>{longDate(date)}</h1>
      {date !== today && (
        <Button small onClick={() => goToDate(undefined)}>
          Back to today
        </Button>
      )}
      <ol className="steps" aria-label="Steps of the day">
        {STEPS.map((name, i) => (
          <li key={name} aria-current={i === reached ? "step" : undefined} className={i < reached ? "done" : undefined}>
            {/* Tab passes over it, since the screen has a button for the same step. */}
            <Button
              look="quiet"
              tabIndex={-1}
              aria-label={`Step ${i + 1}: ${name}${i < reached ? ", done" : ""}`}
              blockedBy={obstacleTo(name, step)}
              onClick={DO_STEP[name]}
            >
              <span>{i < reached ? <Check aria-hidden /> : i + 1}</span> {name}
            </Button>
          </li>
        ))}
      </ol>
      {children}
    </header>
  );
}
