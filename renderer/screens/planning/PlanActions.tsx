import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { longDate } from "../../../core/dates.ts";
import { MODEL_NAMES } from "../../../core/planning/model-names.ts";
import { countOf, formatCount } from "../../../core/text.ts";
import { goTo } from "../../client/place.ts";
import { saveFile } from "../../client/save-file.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { ConfirmDialog } from "../../components/ConfirmDialog.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { ActivityStatus } from "../../components/states.tsx";
import { useAction } from "../../hooks/operations.ts";
import type { PlanSetting, PlanSummary } from "./setting.ts";

interface Props extends Pick<PlanSummary, "model"> {
  id: string;
  setting: PlanSetting;
  isStale: boolean;
}

export function PlanActions({ id, model, setting: { source, date }, isStale }: Props): ReactNode {
  const [step, setStep] = useState<"asking" | "done">();
  const exporting = useAction("exportPlan");
  const adopting = useAction("adoptPlan");
  const { name } = MODEL_NAMES[model];
  const close = (): void => setStep(undefined);
  const obstacle =
    source.kind === "file" ? "This plan is of a file, not of the warehouse." : isStale && "Update the plan first.";
  return (
    <>
      <Button
        small
        icon={Download}
        aria-label={`CSV: ${name}`}
        blockedBy={exporting.isRunning && BUSY}
        onClick={() => exporting.run({ id, model }, saveFile)}
      >
        CSV
      </Button>{" "}
      <Button small aria-label={`Propose day 1: ${name}`} blockedBy={obstacle} onClick={() => setStep("asking")}>
        Propose day 1
      </Button>
      <ActivityStatus of={exporting} />
      {step === "asking" && (
        <ConfirmDialog
          title="Propose this plan's first day?"
          subtitle={longDate(date)}
          confirm="Propose"
          activity={adopting}
          onConfirm={() => adopting.run({ id, model, date }, () => setStep("done"))}
          onClose={close}
        >
          <p>
            Its discs are proposed where they fit the open slots and the shelf, and other discs fill what is left. This
            replaces any present proposal. Your overrides still hold.
          </p>
        </ConfirmDialog>
      )}
      {step === "done" && adopting.output && (
        <Dialog title="It is proposed" onClose={close}>
          <div className="body">
            <p>
              {formatCount(adopting.output.fitting)} of the day's {countOf(adopting.output.planned, "disc")} fit, and{" "}
              {countOf(adopting.output.others, "other disc fills", "other discs fill")} what was left.
            </p>
          </div>
          <footer>
            <Button look="primary" data-autofocus onClick={() => goTo("today")}>
              Go to Today
            </Button>
          </footer>
        </Dialog>
      )}
    </>
  );
}
