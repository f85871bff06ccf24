import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import type { Input, OperationName, Output } from "../../electron/protocol.ts";
import { useAction } from "../hooks/operations.ts";
import { BUSY, Button } from "./Button.tsx";
import { ReasonInput } from "./ConfirmDialog.tsx";
import { Dialog } from "./Dialog.tsx";
import { Form } from "./forms/Form.tsx";
import { ActivityStatus, Details, ErrorNotice, Working } from "./states.tsx";

const TYPING_PAUSE_MS = 250;

type Rehearsable = {
  [Name in OperationName]: Output<Name> extends { effects: string[] }
    ? "dryRun" extends keyof Input<Name>
      ? Name
      : never
    : never;
}[OperationName];

interface Props<Name extends Rehearsable> {
  title: string;
  subtitle?: ReactNode;
  operation: Name;
  /** A text in its place says what is still to be filled in. */
  input: Input<Name> | string;
  confirm: string;
  onDone?: (output: Output<Name>) => void;
  onClose: () => void;
  /** The fields that the input is made from. */
  children?: ReactNode;
}

export function Effects({ of }: { of: string[] }): ReactNode {
  return (
    <Details>
      {[...new Set(of)].map((effect) => (
        <li key={effect}>{effect}</li>
      ))}
    </Details>
  );
}

/** Says what an operation will do, by a dry run of it, and then does it. */
export function EffectsDialog<Name extends Rehearsable>({
  operation,
  input,
  confirm,
  onDone,
  children,
  ...dialog
}: Props<Name>): ReactNode {
  const [reason, setReason] = useState("");
  const [answered, setAnswered] = useState<string>();
  const previewing = useAction(operation);
  const doing = useAction(operation);
  const asked = JSON.stringify(input);
  const preview = useEffectEvent((question: string) => {
    const note = (): void => setAnswered(question);
    if (typeof input !== "string") previewing.run({ ...input, dryRun: true }, note, note);
  });
  useEffect(() => {
    const timer = setTimeout(() => preview(asked), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [asked]);

  const isAnswered = answered === asked && !previewing.isRunning;
  const blockedBy =
    typeof input === "string" ? input : !isAnswered || doing.isRunning ? BUSY : previewing.error?.message;
  function send(): void {
    if (blockedBy || typeof input === "string") return;
    doing.run({ ...input, reason }, (output) => {
      dialog.onClose();
      onDone?.(output);
    });
  }
  return (
    <Dialog {...dialog}>
      <Form onSend={send}>
        <div className="body effects">
          {children}
          {typeof input !== "string" && !isAnswered && <Working progress={{ label: "Working out what it would do" }} />}
          {isAnswered && <ErrorNotice error={previewing.error} />}
          {isAnswered && previewing.output && <Effects of={previewing.output.effects} />}
          <ActivityStatus of={doing} />
        </div>
        <footer>
          <ReasonInput value={reason} onChange={setReason} />
          <Button onClick={dialog.onClose}>Go back</Button>
          <Button look="primary" type="submit" blockedBy={blockedBy}>
            {confirm}
          </Button>
        </footer>
      </Form>
    </Dialog>
  );
}
