import { type ReactNode, useState } from "react";
import type { IsoDate } from "../../../core/dates.ts";
import { goTo } from "../../client/place.ts";
import { Button } from "../../components/Button.tsx";
import { ActionsDialog } from "../../components/records/ActionsDialog.tsx";
import { DeleteDialog } from "../../components/records/DeleteDialog.tsx";
import { MergeDialog } from "../../components/records/MergeDialog.tsx";

const ACTIONS = [
  { id: "merge", label: "Merge", meaning: "This is a duplicate of another title." },
  { id: "delete", label: "Delete", meaning: "It was added by mistake, and never used." },
] as const;

export function TitleActions({ id, name, today }: { id: string; name: string; today: IsoDate }): ReactNode {
  const [dialog, setDialog] = useState<"more" | "merge" | "delete">();
  const close = (): void => setDialog(undefined);
  return (
    <>
      <Button onClick={() => setDialog("more")}>More</Button>
      {dialog === "more" && <ActionsDialog title={name} actions={[...ACTIONS]} onChoose={setDialog} onClose={close} />}
      {dialog === "merge" && (
        <MergeDialog
          kind="titles"
          from={{ id, name }}
          today={today}
          onMerged={(into) => goTo("titles", into)}
          onClose={close}
        />
      )}
      {dialog === "delete" && (
        <DeleteDialog kind="titles" id={id} name={`“${name}”`} onDone={() => goTo("titles")} onClose={close} />
      )}
    </>
  );
}
