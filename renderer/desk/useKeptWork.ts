import { useEffect, useRef } from "react";
import type { Input, OperationName, Output } from "../../electron/protocol.ts";
import { type Activity, useAction } from "./hooks.ts";
import { useKept } from "./useKept.ts";

interface KeptWork<Result> {
  start(): void;
  activity: Activity;
  result: Result | undefined;
  /** Its input or its stamp has changed since. */
  isStale: boolean;
}

/** Long work whose last result is kept across visits to other screens. Leaving cancels a run. */
export function useKeptWork<Name extends OperationName>(
  operation: Name,
  input: Input<Name>,
  stamp: string,
): KeptWork<Output<Name>> {
  const action = useAction(operation);
  const [last, keep] = useKept<{ asked: string; result: Output<Name> } | undefined>(operation, undefined);
  const cancel = useRef(action.cancel);
  useEffect(() => cancel.current, []);
  // A file's contents are left to the stamp.
  const asked = JSON.stringify([input, stamp], (_, value) => (value instanceof Uint8Array ? null : value));
  return {
    start: () => action.run(input, (result) => keep({ asked, result })),
    activity: action,
    result: last?.result,
    isStale: last !== undefined && last.asked !== asked,
  };
}
