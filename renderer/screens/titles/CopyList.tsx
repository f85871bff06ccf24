import { FileDown, Printer } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { CopyStatus } from "../../../core/rentals/state.ts";
import { COPY_STATUS_PHRASES } from "../../../core/rentals/state.ts";
import { printFile } from "../../client/print-file.ts";
import { saveFile } from "../../client/save-file.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { NameWithId } from "../../components/cells.tsx";
import { formFields } from "../../components/forms/form-fields.ts";
import { RecordDialog } from "../../components/forms/RecordDialog.tsx";
import { useSheet } from "../../components/forms/useSheet.tsx";
import { Link } from "../../components/links.tsx";
import { DeleteDialog } from "../../components/records/DeleteDialog.tsx";
import { ActivityStatus } from "../../components/states.tsx";
import type { Column } from "../../components/tables/columns.ts";
import { dateColumn } from "../../components/tables/common-columns.tsx";
import { DataTable } from "../../components/tables/DataTable.tsx";
import { PrintWarnings } from "../../components/waves/PrintWarnings.tsx";
import { useAction } from "../../hooks/operations.ts";
import { type RowOf, usePages } from "../../hooks/pages.ts";
import { COPY_SHEETS } from "./fields.ts";
import { RelabelDialog } from "./RelabelDialog.tsx";

type Copy = RowOf<"titleCopies">;

const TONES: Record<CopyStatus, string> = {
  shelf: "good",
  reserved: "accent",
  out: "accent",
  missing: "bad",
  damaged: "bad",
  retired: "",
};

const COLUMNS: Column<Copy>[] = [
  { id: "barcode", header: "Barcode", width: "12rem", value: (copy) => copy.barcode },
  { id: "bin", header: "Bin", width: "9rem", value: (copy) => copy.bin },
  {
    id: "status",
    header: "Status",
    width: "9rem",
    value: ({ status }) => COPY_STATUS_PHRASES[status],
    cell: ({ status }) => <span className={`badge ${TONES[status]}`}>{COPY_STATUS_PHRASES[status]}</span>,
  },
  {
    id: "customer",
    header: "With",
    value: (copy) => copy.customerName,
    extras: { "Customer id": (copy) => copy.customerId },
    cell: ({ customerId, customerName }) =>
      customerId !== null && (
        <Link to="customers" id={customerId}>
          <NameWithId name={customerName ?? ""} id={customerId} />
        </Link>
      ),
  },
  dateColumn("since", "Since", ({ since, status }) => (status === "reserved" ? null : since)),
];

export function CopyList({ title, search }: { title: string; search: string }): ReactNode {
  const [copy, open] = useState<Copy>();
  return (
    <>
      <DataTable
        label="Copies"
        source={usePages("titleCopies", { title })}
        columns={COLUMNS}
        onOpen={open}
        search={search}
        whenEmpty="It has no copies, so it cannot be sent. Add some."
        hint="Open a copy to change its bin or status, to print or replace its label, or to delete it."
      />
      {copy && <CopyDialog copy={copy} onClose={() => open(undefined)} />}
    </>
  );
}

function CopyDialog({
  copy: { barcode, bin, status, titleName, since },
  onClose,
}: {
  copy: Copy;
  onClose: () => void;
}): ReactNode {
  const { choice, fields: sheetFields } = useSheet("copy labels", COPY_SHEETS);
  const [dialog, setDialog] = useState<"relabel" | "delete">();
  const labelling = useAction("copyLabels");
  const statuses = new Set<CopyStatus>(
    status === "reserved"
      ? [status]
      : since
        ? ["out", "damaged", "retired"]
        : ["shelf", "missing", "damaged", "retired", status],
  );
  const fields = formFields("copies", {
    title_id: null,
    status: {
      options: [...statuses].map((own) => [own, COPY_STATUS_PHRASES[own]]),
      hint:
        status === "reserved"
          ? "Deal with it on its pick list."
          : since
            ? "A damaged or retired copy is set aside when it comes back."
            : undefined,
    },
  });
  const make = (deliver: typeof saveFile) => () => labelling.run({ barcodes: [barcode], ...choice }, deliver);
  const blockedBy = labelling.isRunning && BUSY;
  const label = (
    <details>
      <summary>Print its label</summary>
      {sheetFields}
      <div className="row">
        <Button icon={Printer} blockedBy={blockedBy} onClick={make(printFile)}>
          Print label
        </Button>
        <Button icon={FileDown} blockedBy={blockedBy} onClick={make(saveFile)}>
          Label as PDF
        </Button>
      </div>
      <PrintWarnings of={labelling.output} />
      <ActivityStatus of={labelling} />
    </details>
  );
  const back = (): void => setDialog(undefined);
  if (dialog === "relabel") return <RelabelDialog old={barcode} onDone={onClose} onClose={back} />;
  if (dialog === "delete")
    return <DeleteDialog kind="copies" id={barcode} name={`copy ${barcode}`} onDone={onClose} onClose={back} />;
  return (
    <RecordDialog
      title={`A copy of “${titleName}”`}
      kind="copies"
      id={barcode}
      fields={fields}
      values={{ bin, status }}
      extra={
        <>
          {label}
          <div className="row">
            <Button small onClick={() => setDialog("relabel")}>
              Replace its barcode
            </Button>
            <Button small onClick={() => setDialog("delete")}>
              Delete it
            </Button>
          </div>
        </>
      }
      onClose={onClose}
    />
  );
}
