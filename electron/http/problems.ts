/** Errors as RFC 9457 lays them out. */
import { STATUS_CODES } from "node:http";
import type { RefusalCode } from "../../core/refusal.ts";
import type { Failure } from "../runtime/messages.ts";

export const PROBLEM_TYPE = "application/problem+json";

const BY_CODE: Record<RefusalCode | "disconnected", number> = {
  forbidden: 403,
  "not-found": 404,
  gone: 410,
  stale: 412,
  unavailable: 503,
  disconnected: 503,
};
const BY_KIND: Record<Failure["kind"], number> = { invalid: 400, refused: 422, cancelled: 503, failed: 500 };

export class Problem extends Error {
  readonly status: number;
  readonly headers: Record<string, string>;

  constructor(status: number, detail: string, headers: Record<string, string> = {}) {
    super(detail);
    this.status = status;
    this.headers = { "Content-Type": PROBLEM_TYPE, ...headers };
  }

  get body(): string {
    return JSON.stringify({
      type: "about:blank",
      title: STATUS_CODES[this.status],
      status: this.status,
      detail: this.message,
    });
  }
}

export function problemOf({ kind, code, message, details }: Failure): Problem {
  return new Problem(code ? BY_CODE[code] : BY_KIND[kind], [message, ...details].join(" "));
}
