import { Mail, Printer } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Input } from "../../../electron/protocol.ts";
import { printFile } from "../../client/print-file.ts";
import { saveFile } from "../../client/save-file.ts";
import { useAction } from "../../hooks/operations.ts";
import { BUSY, Button } from "../Button.tsx";
import { Dialog } from "../Dialog.tsx";
import { ActivityStatus, ErrorNotice } from "../states.tsx";
import { Cautions } from "./Cautions.tsx";
import { LabelsDialog } from "./LabelsDialog.tsx";
import { PrintWarnings } from "./PrintWarnings.tsx";

export type List = Omit<Input<"pickList">, "format">;

interface Props {
  list: List;
  /** Names the part, where several rows of these buttons stand together. */
  part?: string;
  isNextStep?: boolean;
  blockedBy?: string | false;
}

/** The buttons that print or save a pick list, or a part of one, and its labels. */
export function ListButtons({ list, part, isNextStep, ...props }: Props): ReactNode {
  const [isPosting, setPosting] = useState(false);
  const [isRead, setRead] = useState(false);
  const exporting = useAction("pickList");
  const { error, output } = exporting;
  const make = (format: Input<"pickList">["format"], deliver: typeof saveFile) => () => {
    setRead(false);
    exporting.run({ ...list, format }, deliver);
  };
  // A row of buttons has no room for a notice, so it gets a dialog.
  const hasNews = !isRead && !exporting.isRunning && Boolean(error || output?.warnings.length);
  const blockedBy = (exporting.isRunning && BUSY) || props.blockedBy;
  const named = (text: string, name = text) => ({
    children: text,
    "aria-label": part ? `${name}, ${part}` : name,
    small: Boolean(part),
    blockedBy,
  });
  return (
    <>
      {exporting.isRunning && <ActivityStatus of={exporting} />}
      <Button {...named("CSV")} onClick={make("csv", saveFile)} />
      <Button {...named("Excel")} onClick={make("xlsx", saveFile)} />
      <Button {...named("PDF", "Pick list as PDF")} onClick={make("pdf", saveFile)} />
      <Button
        look={isNextStep ? "primary" : "plain"}
        icon={Printer}
        action={part ? undefined : "print-list"}
        {...named("Print list")}
        onClick={make("pdf", printFile)}
      />
      <Button icon={Mail} action={part ? undefined : "labels"} {...named("Labels")} onClick={() => setPosting(true)} />
      {isPosting && (
        <LabelsDialog
          walk={list}
          notices={<Cautions scope={{ date: list.date, wave: list.wave }} />}
          onClose={() => setPosting(false)}
        />
      )}
      {hasNews && (
        <Dialog
          title={error ? "The list was not made" : "Some text could not be printed"}
          onClose={() => setRead(true)}
        >
          <div className="body">
            <ErrorNotice error={error} />
            <PrintWarnings of={output} />
          </div>
          <footer>
            <Button data-autofocus onClick={() => setRead(true)}>
              Done
            </Button>
          </footer>
        </Dialog>
      )}
    </>
  );
}
