import { type ReactNode, useState } from "react";
import type { IsoDate } from "../../../core/dates.ts";
import type { Output } from "../../../electron/protocol.ts";
import { goTo } from "../../client/place.ts";
import { saveFile } from "../../client/save-file.ts";
import { Button } from "../../components/Button.tsx";
import { ActionsDialog } from "../../components/records/ActionsDialog.tsx";
import { DeleteDialog } from "../../components/records/DeleteDialog.tsx";
import { MergeDialog } from "../../components/records/MergeDialog.tsx";
import { ActivityStatus } from "../../components/states.tsx";
import { useAction } from "../../hooks/operations.ts";
import { useMay } from "../../hooks/useMay.ts";
import { useRequested } from "../../hooks/useRequested.ts";
import { CloseDialog } from "./CloseDialog.tsx";
import { EraseDialog } from "./EraseDialog.tsx";

const ACTIONS = [
  { id: "close", label: "Close the account", meaning: "They are leaving, and should be sent nothing more." },
  { id: "reopen", label: "Reopen the account", meaning: "They have come back." },
  { id: "export", label: "Export", meaning: "Save all that is held on them, as a file." },
  { id: "merge", label: "Merge", meaning: "This is a duplicate of another customer." },
  { id: "delete", label: "Delete", meaning: "They were added by mistake, and never served." },
  { id: "erase", label: "Erase", meaning: "They have asked for their personal details to be removed." },
] as const;

export function CustomerActions({ customer, today }: { customer: Output<"customer">; today: IsoDate }): ReactNode {
  const { id, name, account, erasedOn } = customer;
  const exporting = useAction("exportCustomer");
  const [dialog, setDialog] = useState<"more" | (typeof ACTIONS)[number]["id"]>();
  const mayErase = useMay("manager");
  const close = (): void => setDialog(undefined);
  const isOffered: Record<string, boolean> = {
    close: account.active,
    reopen: !account.active && !erasedOn,
    erase: mayErase,
  };
  useRequested("close", () => setDialog(erasedOn ? "more" : "close"));
  function choose(action: (typeof ACTIONS)[number]["id"]): void {
    setDialog(action);
    if (action === "export") exporting.run({ customer: id }, saveFile);
  }
  return (
    <>
      <Button onClick={() => setDialog("more")}>More</Button>
      <ActivityStatus of={exporting} />
      {dialog === "more" && (
        <ActionsDialog
          title={name}
          actions={ACTIONS.filter((action) => isOffered[action.id] ?? true)}
          onChoose={choose}
          onClose={close}
        />
      )}
      {(dialog === "close" || dialog === "reopen") && <CloseDialog customer={customer} onClose={close} />}
      {dialog === "merge" && (
        <MergeDialog
          kind="customers"
          from={{ id, name }}
          today={today}
          onMerged={(into) => goTo("customers", into)}
          onClose={close}
        />
      )}
      {dialog === "delete" && (
        <DeleteDialog kind="customers" id={id} name={name} onDone={() => goTo("customers")} onClose={close} />
      )}
      {dialog === "erase" && <EraseDialog id={id} name={name} onClose={close} />}
    </>
  );
}
