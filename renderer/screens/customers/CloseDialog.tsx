import type { ReactNode } from "react";
import { useState } from "react";
import { countOf } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { ConfirmDialog } from "../../components/ConfirmDialog.tsx";
import { Notice } from "../../components/states.tsx";
import { useAction } from "../../hooks/operations.ts";
import { addressOf } from "./fields.ts";

/** Closes an open account, or reopens a closed one. It shows who they are, since names can be alike. */
export function CloseDialog({ customer, onClose }: { customer: Output<"customer">; onClose: () => void }): ReactNode {
  const { id, name, fields, account } = customer;
  const [{ active }] = useState(account);
  const saving = useAction("saveRecord");
  const verb = active ? "Close" : "Reopen";
  return (
    <ConfirmDialog
      title={`${verb} the account of ${name}?`}
      subtitle={[`Id ${id}`, addressOf(customer), fields.email].filter(Boolean).join(" · ")}
      confirm={`${verb} the account`}
      activity={saving}
      takesReason
      onConfirm={(reason) =>
        saving.run({ kind: "customers", id, cells: { active: active ? "no" : "yes" }, reason }, onClose)
      }
      onClose={onClose}
    >
      <p>
        {active
          ? "They are sent nothing more. Their queue and history stay, and the account can be reopened."
          : "They can be sent discs again."}
      </p>
      {active && account.discsOut > 0 && (
        <Notice tone="warning">They still have {countOf(account.discsOut, "disc")} out or waiting to leave.</Notice>
      )}
    </ConfirmDialog>
  );
}
