import type { ReactNode } from "react";
import { type Method, methodKey } from "../../../core/matching/algorithms.ts";
import { methodName } from "../../../core/matching/method-names.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { ActivityStatus, Notice } from "../../components/states.tsx";
import { useAction } from "../../hooks/operations.ts";
import { useKept } from "../../hooks/useKept.ts";
import { useMay } from "../../hooks/useMay.ts";

/** Offers to keep an algorithm that has been adopted for a day. */
export function DefaultOffer({ adopted, usual }: { adopted: Method; usual: Method }): ReactNode {
  const saving = useAction("setDefaultMethod");
  const [declined, decline] = useKept("declined default", "");
  const key = methodKey(adopted);
  const mayChange = useMay("manager");
  if (!mayChange || key === methodKey(usual) || key === declined || adopted.algorithm === "planned") return null;
  return (
    <>
      <ActivityStatus of={saving} />
      <Notice
        tone="info"
        action={
          <>
            <Button small blockedBy={saving.isRunning && BUSY} onClick={() => saving.run({ method: adopted })}>
              Make it the default
            </Button>
            <Button small onClick={() => decline(key)}>
              Just this day
            </Button>
          </>
        }
      >
        This day goes by “{methodName(adopted)}”. Other days start with “{methodName(usual)}”.
      </Notice>
    </>
  );
}
