import { type ReactNode, useSyncExternalStore } from "react";
import { countOf, someOf } from "../../../core/text.ts";
import { codeOf } from "../../client/call.ts";
import { Button } from "../../components/Button.tsx";
import { Notice } from "../../components/states.tsx";
import { scanQueue } from "./scan-queue.ts";

const NAMED = 12;

export function UnsavedScans({ onlyFailures }: { onlyFailures?: boolean }): ReactNode {
  const { unsaved, uncounted, error } = useSyncExternalStore(scanQueue.subscribe, scanQueue.read);
  const barcodes = unsaved.flatMap((scan) => scan.barcode ?? []);
  return (
    <>
      {barcodes.length > 0 && (error || !onlyFailures) && (
        <Notice tone={error ? "error" : "info"}>
          {countOf(barcodes.length, "scan is", "scans are")}{" "}
          {error ? "not saved yet, and will be tried again" : "waiting to be saved"}:{" "}
          {someOf(barcodes.slice(0, NAMED), barcodes.length)}. {codeOf(error) !== "disconnected" && error?.message}
        </Notice>
      )}
      {uncounted.length > 0 && (
        <Notice
          tone="warning"
          action={
            <Button small onClick={scanQueue.forgetUncounted}>
              Dismiss
            </Button>
          }
        >
          The stock-take was applied or discarded before these were saved, so count them again: {uncounted.join(", ")}.
        </Notice>
      )}
    </>
  );
}
