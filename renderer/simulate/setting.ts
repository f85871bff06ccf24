import { useEffect, useRef } from "react";
import type { WorldPlan } from "../../core/simulation/world.ts";
import type { Input, Output } from "../../electron/protocol.ts";
import { type Activity, useAction } from "../desk/hooks.ts";
import { useKept } from "../desk/useKept.ts";

/** What is being simulated. */
export interface Setting {
  source: Input<"simulate">["source"];
  plans: Pick<WorldPlan, "id" | "name" | "maxOut" | "maxPerMonth">[];
  /** Differs when the data behind the source does. */
  stamp: string;
}

interface Simulated<Result> {
  start(): void;
  activity: Activity;
  result: Result | undefined;
  /** Something that it was made from has changed since. */
  isStale: boolean;
}

/** The last result is kept across visits to other screens. Leaving cancels a run. */
export function useSimulated<Name extends "simulate" | "adviseBuying">(
  operation: Name,
  input: Input<Name>,
  { stamp }: Setting,
): Simulated<Output<Name>> {
  const action = useAction(operation);
  const [last, keep] = useKept<{ asked: string; result: Output<Name> } | undefined>(operation, undefined);
  const cancel = useRef(action.cancel);
  useEffect(() => cancel.current, []);
  const asked = JSON.stringify([input, stamp]);
  return {
    start: () => action.run(input, (result) => keep({ asked, result })),
    activity: action,
    result: last?.result,
    isStale: last !== undefined && last.asked !== asked,
  };
}
