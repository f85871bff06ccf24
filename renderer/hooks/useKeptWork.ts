import type { Input, OperationName, Output } from "../../electron/protocol.ts";
import { type Activity, useAction } from "./operations.ts";
import { useKept } from "./useKept.ts";

interface KeptWork<Request, Result> {
  /** `next` is for an input that is only about to take effect. */
  start(next?: Request): void;
  activity: Activity;
  result: Result | undefined;
  /** The input or the stamp has changed since the result was computed. */
  isStale: boolean;
  /** The input has changed since the result was computed. */
  isForOtherInput: boolean;
}

/** A file's contents are left out, because the stamp identifies the file. */
const describe = (input: unknown): string =>
  JSON.stringify(input, (_, value) => (value instanceof Uint8Array ? null : value));

/** Long work whose last result is kept across visits to other screens. */
export function useKeptWork<Name extends OperationName>(
  operation: Name,
  input: Input<Name>,
  stamp: string,
): KeptWork<Input<Name>, Output<Name>> {
  const action = useAction(operation, undefined, true);
  const [last, keep] = useKept<{ asked: string; stamp: string; result: Output<Name> } | undefined>(
    operation,
    undefined,
  );
  const asked = describe(input);
  const isForOtherInput = last !== undefined && last.asked !== asked;
  return {
    start: (next = input) => action.run(next, (result) => keep({ asked: describe(next), stamp, result })),
    activity: action,
    result: last?.result,
    isStale: isForOtherInput || (last !== undefined && last.stamp !== stamp),
    isForOtherInput,
  };
}
