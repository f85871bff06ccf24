/** Calls operations, through Electron's bridge where there is one and otherwise over HTTP. */
import { decodeMultiStream, encode } from "@msgpack/msgpack";
import { KEY_PREFIX } from "../../core/roles.ts";
import type {
  Bridge,
  Call,
  CallOptions,
  Failure,
  Frame,
  Input,
  OperationName,
  Output,
  Result,
  WarehouseChoice,
} from "../../electron/protocol.ts";
import { readKey } from "./key.ts";

export class OperationError extends Error {
  readonly kind: Failure["kind"];
  readonly details: string[];
  readonly code: Failure["code"];

  constructor({ kind, message, details, code }: Failure) {
    super(message);
    this.kind = kind;
    this.details = details;
    this.code = code;
  }
}

/** The localStorage key of the operator's name. */
export const OPERATOR = "operator";

/** The bridge is undefined in a browser. */
export const bridge = (window as { desk?: Bridge }).desk;
let lastId = 0;

function overBridge(ipc: Bridge, call: Call, { onProgress = () => {}, signal }: CallOptions): Promise<Result> {
  const id = ++lastId;
  signal?.addEventListener("abort", () => ipc.cancel(id));
  return ipc.call(id, call, onProgress);
}

const failure = (kind: Failure["kind"], message: string, code?: Failure["code"]): Result => ({
  ok: false,
  failure: { kind, message, details: [], code },
});

/** A station's link has a key. The host's own has a token, which changes whenever it starts. */
const unreachable = (): Result =>
  failure(
    "failed",
    readKey().startsWith(KEY_PREFIX)
      ? "The host is not responding. Check this device's network, and that Rental Desk is running there."
      : "Rental Desk is not responding. Start it again, and open the address that it prints.",
    "disconnected",
  );

const PATIENCE_MS = 20_000;

/** For a call that can be made again. A broken network may otherwise leave it unanswered for many minutes. */
export const withinPatience = (): CallOptions => (bridge ? {} : { signal: AbortSignal.timeout(PATIENCE_MS) });

async function overHttp(call: Call, { onProgress, signal }: CallOptions): Promise<Result> {
  try {
    const response = await fetch("call", {
      method: "POST",
      headers: { Authorization: `Bearer ${readKey()}` },
      body: encode(call, { ignoreUndefined: true }) as Uint8Array<ArrayBuffer>,
      signal,
    });
    if (!response.ok || !response.body)
      return failure("refused", (await response.json()).detail, response.status === 413 ? undefined : "disconnected");
    let result = unreachable();
    for await (const frame of decodeMultiStream(response.body) as AsyncIterable<Frame>) {
      if ("result" in frame) result = frame.result;
      else onProgress?.(frame.progress);
    }
    return result;
  } catch {
    return signal?.aborted && signal.reason?.name !== "TimeoutError"
      ? failure("cancelled", "Cancelled.")
      : unreachable();
  }
}

export async function callOperation<Name extends OperationName>(
  warehouse: WarehouseChoice,
  operation: Name,
  input: Input<Name>,
  options: CallOptions = {},
): Promise<Output<Name>> {
  const call = { warehouse, operator: localStorage.getItem(OPERATOR) ?? undefined, operation, input };
  const result = await (bridge ? overBridge(bridge, call, options) : overHttp(call, options));
  if (!result.ok) throw new OperationError(result.failure);
  return result.value as Output<Name>;
}

export const isCancellation = (error: unknown): boolean =>
  error instanceof OperationError && error.kind === "cancelled";

export const codeOf = (error: unknown): Failure["code"] => (error instanceof OperationError ? error.code : undefined);
