import { type ReactNode, useEffect, useRef, useState } from "react";
import type { Output } from "../../../electron/protocol.ts";
import { visit } from "../../client/place.ts";
import { Button } from "../../components/Button.tsx";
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
        The warehouse is restored from {name}.
      </Notice>
    )
  );
}
