import { ShieldCheck } from "lucide-react";
import type { ReactNode } from "react";
import { BUSY, Button } from "../../components/Button.tsx";
import { ActivityStatus, Notice } from "../../components/states.tsx";
import { useAction } from "../../hooks/operations.ts";
import { Backups } from "./Backups.tsx";

export function BackupsScreen(): ReactNode {
  const checking = useAction("check");
  return (
    <>
      <header className="screen-header">
        <h1>Backups</h1>
        <p className="muted grow">The last 14 daily ones are kept, or up to 5 of a large warehouse.</p>
        <Button
          icon={ShieldCheck}
          action="check"
          blockedBy={checking.isRunning && BUSY}
          onClick={() => checking.run({})}
        >
          Check the records
        </Button>
      </header>
      <ActivityStatus of={checking} />
      {checking.output && <Notice tone="good">Everything is in order.</Notice>}
      <Backups canBackUp />
    </>
  );
}
