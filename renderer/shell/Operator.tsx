import { UserRound } from "lucide-react";
import { type ReactNode, useState } from "react";
import { OPERATOR } from "../client/call.ts";
import { Button } from "../components/Button.tsx";
import { Dialog } from "../components/Dialog.tsx";
import { FieldInput } from "../components/forms/FieldInput.tsx";

const LONGEST_NAME = 100;

/** The name is entered in a dialog, since a field in the sidebar would catch a scanner's keys. */
export function Operator(): ReactNode {
  const [typed, setTyped] = useState<string>();
  const name = localStorage.getItem(OPERATOR) ?? "";
  function save(): void {
    localStorage.setItem(OPERATOR, (typed ?? "").trim().slice(0, LONGEST_NAME));
    setTyped(undefined);
  }
  return (
    <>
      <Button
        look="quiet"
        icon={UserRound}
        action="operator"
        title="Change the operator"
        onClick={() => setTyped(name)}
      >
        <span className="clipped">{name || "Who is at work?"}</span>
      </Button>
      {typed !== undefined && (
        <Dialog title="Who is at work?" onClose={() => setTyped(undefined)}>
          <form action={save}>
            <div className="body">
              <FieldInput
                field={{
                  name: "operator",
                  label: "Operator",
                  hint: "This name goes into the audit log with each change.",
                }}
                isFirst
                value={typed}
                onChange={setTyped}
              />
            </div>
            <footer>
              <Button look="primary" type="submit">
                Save
              </Button>
            </footer>
          </form>
        </Dialog>
      )}
    </>
  );
}
