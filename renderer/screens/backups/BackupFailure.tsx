import type { ReactNode } from "react";
import { BUSY, Button } from "../../components/Button.tsx";
import { Notice } from "../../components/states.tsx";
import { useAction } from "../../hooks/operations.ts";
import { useMay } from "../../hooks/useMay.ts";

/** It stays above every screen until a backup succeeds. */
export function BackupFailure({ cause }: { cause: string }): ReactNode {
  const backingUp = useAction("backUp");
  const mayBackUp = useMay("manager");
  return (
    <Notice
      tone="error"
      action={
        mayBackUp && (
          <Button small blockedBy={backingUp.isRunning && BUSY} onClick={() => backingUp.run({})}>
            Back up now
          </Button>
        )
      }
    >
      {backingUp.error ? `The backup failed again. ${backingUp.error.message}` : `The daily backup failed. ${cause}`}
    </Notice>
  );
}
