import { useEffect, useEffectEvent, useSyncExternalStore } from "react";
import { type ActionId, requestedAction } from "../client/actions.ts";

/** Calls `run` when the palette asks for this action. */
export function useRequested(action: ActionId | undefined, run: () => void): void {
  const isRequested = useSyncExternalStore(
    requestedAction.subscribe,
    () => !!action && requestedAction.read() === action,
  );
  const take = useEffectEvent(() => {
    if (requestedAction.read() !== action) return;
    requestedAction.request(undefined);
    run();
  });
  useEffect(() => {
    if (isRequested) take();
  }, [isRequested]);
}
