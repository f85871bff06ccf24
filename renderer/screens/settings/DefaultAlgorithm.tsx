import type { ReactNode } from "react";
import { useState } from "react";
import { type Method, methodKey } from "../../../core/matching/algorithms.ts";
import { ALGORITHM_NAMES } from "../../../core/matching/method-names.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Form } from "../../components/forms/Form.tsx";
import { MethodSelect } from "../../components/forms/MethodSelect.tsx";
import { ActivityStatus } from "../../components/states.tsx";
import { useAction, useLive } from "../../hooks/operations.ts";

export function DefaultAlgorithm(): ReactNode {
  const saved = useLive("defaultMethod", {}).data;
  const saving = useAction("setDefaultMethod");
  const [chosen, choose] = useState<Method>();
  if (!saved) return null;
  const method = chosen ?? saved;
  const isSaved = methodKey(method) === methodKey(saved);
  return (
    <Form className="panel" onSend={() => saving.run({ method })}>
      <header>
        <h2>Default algorithm</h2>
        <MethodSelect label="Default algorithm" method={method} onChange={choose} />
        <span className="muted grow">{ALGORITHM_NAMES[method.algorithm].tradeOff}</span>
        <Button
          small
          look="primary"
          type="submit"
          blockedBy={isSaved ? "This is the default." : saving.isRunning && BUSY}
        >
          Use it
        </Button>
      </header>
      <ActivityStatus of={saving} />
    </Form>
  );
}
