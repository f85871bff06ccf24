import { keepPreviousData, type UseQueryResult, useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { createContext, useContext, useRef, useState } from "react";
import type { Input, OperationName, Output, Progress, WarehouseChoice } from "../../electron/protocol.ts";
import { callDesk, DeskError } from "./client.ts";

/** So that work done from the command line shows up. */
const POLL_MS = 4000;
const LIVE = "live";

export const WarehouseContext = createContext<WarehouseChoice>("own");

/** A quick read that follows the database. While the input changes, the last answer stays. */
export function useLive<Name extends OperationName>(operation: Name, input: Input<Name>): UseQueryResult<Output<Name>> {
  const warehouse = useContext(WarehouseContext);
  return useQuery({
    queryKey: [LIVE, warehouse, operation, input],
    queryFn: () => callDesk(warehouse, operation, input),
    refetchInterval: POLL_MS,
    placeholderData: keepPreviousData,
  });
}

/** Work whose answer holds for as long as `stamp` stays the same. Leaving the screen cancels it. */
export function useWork<Name extends OperationName>(
  operation: Name,
  input: Input<Name>,
  stamp: unknown,
): { query: UseQueryResult<Output<Name>>; progress: Progress | undefined; cancel: () => void } {
  const warehouse = useContext(WarehouseContext);
  const client = useQueryClient();
  const [progress, onProgress] = useState<Progress>();
  const queryKey = [warehouse, operation, input, stamp];
  const query = useQuery({
    queryKey,
    queryFn: ({ signal }) => {
      onProgress(undefined);
      return callDesk(warehouse, operation, input, { signal, onProgress });
    },
    staleTime: Infinity,
    refetchOnWindowFocus: false,
  });
  return { query, progress, cancel: () => client.cancelQueries({ queryKey }) };
}

/** What a busy indicator needs to know. */
export interface Activity {
  isRunning: boolean;
  progress: Progress | undefined;
  /** Null after a cancel, which is no error. */
  error: Error | null;
  cancel(): void;
}

export interface Action<Name extends OperationName> extends Activity {
  /** A new run cancels the one before. */
  run(input: Input<Name>, onDone?: (output: Output<Name>) => void): void;
  output: Output<Name> | undefined;
}

/** Something that the user sets off. It counts as running until the screen has caught up with it. */
export function useAction<Name extends OperationName>(operation: Name, other?: WarehouseChoice): Action<Name> {
  const present = useContext(WarehouseContext);
  const client = useQueryClient();
  const controller = useRef<AbortController>(null);
  const [progress, onProgress] = useState<Progress>();
  const mutation = useMutation({
    mutationFn({ input }: { input: Input<Name>; onDone?: (output: Output<Name>) => void }) {
      controller.current?.abort();
      controller.current = new AbortController();
      onProgress(undefined);
      return callDesk(other ?? present, operation, input, { signal: controller.current.signal, onProgress });
    },
    async onSettled(output, error, { onDone }) {
      await client.invalidateQueries({ queryKey: [LIVE] });
      if (!error) onDone?.(output as Output<Name>);
    },
  });
  const { error } = mutation;
  return {
    run: (input, onDone) => mutation.mutate({ input, onDone }),
    cancel: () => controller.current?.abort(),
    isRunning: mutation.isPending,
    progress,
    output: mutation.data,
    error: error instanceof DeskError && error.kind === "cancelled" ? null : error,
  };
}
