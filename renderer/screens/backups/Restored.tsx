import { type ReactNode, useEffect, useRef, useState } from "react";
import { readBackupName } from "../../../core/backup-name.ts";
import type { Output } from "../../../electron/protocol.ts";
import { visit } from "../../client/place.ts";
import { Button } from "../../components/Button.tsx";
import { Instant } from "../../components/cells.tsx";
import { Notice } from "../../components/states.tsx";

const RESTORED = "restored";

/** The page's state belongs to the old database, so the page is reloaded, on Today. */
export function reopenRestored({ restored }: { restored: string }): void {
  sessionStorage.setItem(RESTORED, restored);
  visit("");
  location.reload();
}

/** Notices a restore that was made elsewhere, as from the command line. */
export function useRestoreWatch(status: Output<"status"> | undefined): void {
  const first = useRef<string>(undefined);
  useEffect(() => {
    first.current ??= status?.restoreToken;
    if (status && status.restoreToken !== first.current)
      reopenRestored({ restored: status.restoredFrom ?? "a backup" });
  }, [status]);
}

function describeBackup(name: string): ReactNode {
  const at = readBackupName(name)?.at;
  return at ? (
    <>
      the backup of <Instant at={at} />
    </>
  ) : (
    name
  );
}

export function RestoredNotice(): ReactNode {
  const [name, setName] = useState(() => sessionStorage.getItem(RESTORED));
  function dismiss(): void {
    sessionStorage.removeItem(RESTORED);
    setName(null);
  }
  return (
    name && (
      <Notice
        tone="good"
        action={
          <Button small onClick={dismiss}>
            Dismiss
          </Button>
        }
      >
        The warehouse is restored from {describeBackup(name)}.
      </Notice>
    )
  );
}
