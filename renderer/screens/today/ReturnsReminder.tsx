import { ScanBarcode } from "lucide-react";
import type { ReactNode } from "react";
import type { IsoDate } from "../../../core/dates.ts";
import { goTo } from "../../client/place.ts";
import { Button } from "../../components/Button.tsx";
import { Notice } from "../../components/states.tsx";
import { useLive } from "../../hooks/operations.ts";

/** A proposal can only use the discs that are back, so the returns come first. */
export function ReturnsReminder({ date }: { date: IsoDate }): ReactNode {
  if (useLive("scanCounts", { date, mode: "return" }).data?.everywhere !== 0) return null;
  const scan = (
    <Button small icon={ScanBarcode} onClick={() => goTo("scan", "return")}>
      Scan returns
    </Button>
  );
  return (
    <Notice tone="info" action={scan}>
      No return has been scanned today. Discs that are scanned in first can go out again today.
    </Notice>
  );
}
