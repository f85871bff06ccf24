import {
  keepPreviousData,
  type Query,
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
  useQueryClient,
} from "@tanstack/react-query";
import { createContext, useCallback, useContext, useEffect, useRef, useState, useSyncExternalStore } from "react";
import type { Input, OperationName, Output, Progress, WarehouseChoice } from "../../electron/protocol.ts";
import { callOperation, isCancellation, withinPatience } from "../client/call.ts";
import type { Job } from "../client/jobs.ts";
import { isJob, jobList, startJob } from "../client/jobs.ts";

/** The page polls, so that work done elsewhere shows up. The status is cheap, and tells of nearly every change. */
const POLL_MS = 6000;
const STATUS_POLL_MS = 1500;
const LIVE = "live";

export const WarehouseContext = createContext<WarehouseChoice>("own");

/** A value that changes after any write to the database. */
export const StampContext = createContext("");

/** Returns a function that reads all live data again. */
export function useRefresh(): () => Promise<void> {
  const client = useQueryClient();
  return useCallback(() => client.invalidateQueries({ queryKey: [LIVE] }), [client]);
}

/** Runs a quick read, and repeats it when the database changes. The last answer stays while a new one loads. */
export function useLive<Name extends OperationName>(
  operation: Name,
  input: Input<Name>,
  pollMs = POLL_MS,
): UseQueryResult<Output<Name>> {
  const warehouse = useContext(WarehouseContext);
  return useQuery({
    queryKey: [LIVE, warehouse, operation, input],
    queryFn: () => callOperation(warehouse, operation, input, withinPatience()),
    refetchInterval: pollMs,
    placeholderData: keepPreviousData,
  });
}

/** The warehouse's status. When it shows a change, the other live data is read again. */
export function useStatus(): UseQueryResult<Output<"status">> {
  const client = useQueryClient();
  const status = useLive("status", {}, STATUS_POLL_MS);
  const stamp = status.data?.stamp;
  useEffect(() => {
    if (stamp === undefined) return;
    const isIdle = ({ queryKey, state }: Query): boolean => queryKey[2] !== "status" && state.fetchStatus === "idle";
    client.invalidateQueries({ queryKey: [LIVE], predicate: isIdle });
  }, [client, stamp]);
  return status;
}

/** The running job of an operation, if there is one. */
function useRunningJob(
  warehouse: WarehouseChoice,
  operation: OperationName,
  fits: (job: Job) => boolean = () => true,
): Job | undefined {
  return useSyncExternalStore(jobList.subscribe, () =>
    jobList
      .read()
      .find(
        (job) => job.state === "running" && job.warehouse === warehouse && job.operation === operation && fits(job),
      ),
  );
}

/** Runs slow work, and caches its answer while `stamp` stays the same. Leaving the screen cancels it, unless it is a job. */
export function useWork<Name extends OperationName>(
  operation: Name,
  input: Input<Name>,
  stamp: unknown,
): { query: UseQueryResult<Output<Name>>; progress: Progress | undefined; cancel: () => void } {
  const warehouse = useContext(WarehouseContext);
  const client = useQueryClient();
  const [progress, onProgress] = useState<Progress>();
  const job = useRunningJob(warehouse, operation);
  const queryKey = [warehouse, operation, input, stamp];
  const query = useQuery({
    queryKey,
    queryFn: (context) => {
      onProgress(undefined);
      if (!isJob(operation, input))
        return callOperation(warehouse, operation, input, { signal: context.signal, onProgress });
      job?.cancel();
      return startJob(warehouse, operation, input).output.catch(async (error) => {
        if (isCancellation(error)) await client.cancelQueries({ queryKey });
        throw error;
      });
    },
    staleTime: Infinity,
    refetchOnWindowFocus: false,
  });
  const jobId = job?.id;
  useEffect(() => {
    if (jobId === undefined) return undefined;
    jobList.update(jobId, { isLeft: false });
    return () => jobList.update(jobId, { isLeft: true });
  }, [jobId]);
  return {
    query,
    progress: job?.progress ?? progress,
    cancel: () => (job ? job.cancel() : client.cancelQueries({ queryKey })),
  };
}

/** What a busy indicator needs to know. */
export interface Activity {
  isRunning: boolean;
  progress: Progress | undefined;
  /** Null after a cancel, which is no error. */
  error: Error | null;
  cancel(): void;
}

type Run<Name extends OperationName> = (
  input: Input<Name>,
  onDone?: (output: Output<Name>) => void,
  onFailed?: () => void,
) => void;

/** A change counts as running until the screen has refreshed. Changes that share a `turn` run one at a time. */
function useChange<Name extends OperationName>(
  call: (input: Input<Name>) => Promise<Output<Name>>,
  turn?: string,
): { run: Run<Name>; mutation: UseMutationResult<Output<Name>, Error, Parameters<Run<Name>>> } {
  const refresh = useRefresh();
  const mutation = useMutation({
    scope: turn ? { id: turn } : undefined,
    mutationFn: ([input]: Parameters<Run<Name>>) => call(input),
    async onSettled(output, error, [, onDone, onFailed]) {
      await refresh();
      if (error) onFailed?.();
      else onDone?.(output as Output<Name>);
    },
  });
  const { mutate } = mutation;
  return { mutation, run: useCallback<Run<Name>>((...request) => mutate(request), [mutate]) };
}

export interface Action<Name extends OperationName> extends Activity {
  /** A new run cancels the one before. */
  run: Run<Name>;
  /** Unlike `cancel`, it leaves a job that an earlier visit to the screen started. */
  cancelOwn(): void;
  output: Output<Name> | undefined;
}

/**
 * Something that the user starts, and may have to wait for. A job goes on when its screen is left, and shows its
 * progress again on return. Its `onDone` is then not called, unless `isAlwaysTold`: the list of jobs has its result.
 */
export function useAction<Name extends OperationName>(
  operation: Name,
  other?: WarehouseChoice,
  isAlwaysTold = false,
): Action<Name> {
  const present = useContext(WarehouseContext);
  const warehouse = other ?? present;
  const own = useRef<{ id?: number; cancel(): void; isLeft?: boolean }>(null);
  const [progress, onProgress] = useState<Progress>();
  const job = useRunningJob(warehouse, operation, ({ id, isLeft }) => isLeft || id === own.current?.id);
  const { run, mutation } = useChange<Name>((input) => {
    own.current?.cancel();
    onProgress(undefined);
    if (isJob(operation, input)) {
      const started = startJob(warehouse, operation, input);
      own.current = started;
      return started.output;
    }
    const controller = new AbortController();
    own.current = { cancel: () => controller.abort() };
    return callOperation(warehouse, operation, input, { signal: controller.signal, onProgress });
  });
  useEffect(
    () => () => {
      const running = jobList.read().find(({ id, state }) => id === own.current?.id && state === "running");
      if (!running || !own.current) return;
      own.current.isLeft = true;
      jobList.update(running.id, { isLeft: true });
    },
    [],
  );
  return {
    run: (input, onDone, onFailed) =>
      run(input, (output) => (isAlwaysTold || !own.current?.isLeft) && onDone?.(output), onFailed),
    cancelOwn: () => own.current?.cancel(),
    cancel: () => (mutation.isPending ? own.current : job)?.cancel(),
    isRunning: mutation.isPending || job !== undefined,
    progress: job?.progress ?? progress,
    output: mutation.data,
    error: isCancellation(mutation.error) ? null : mutation.error,
  };
}

/** Small changes that may come in quick succession. All of them are made, in order. */
export function useInTurn<Name extends OperationName>(
  operation: Name,
): { run: Run<Name>; error: Error | null; reset: () => void } {
  const warehouse = useContext(WarehouseContext);
  const { run, mutation } = useChange<Name>((input) => callOperation(warehouse, operation, input), operation);
  return { run, error: mutation.error, reset: mutation.reset };
}
