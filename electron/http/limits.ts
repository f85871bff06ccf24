/** What the server takes. docs/stations.md states the same. */
import { LIMITS } from "../../core/limits.ts";

export const HTTP_LIMITS = {
  bodyBytes: 2 ** 20,
  /** For staff and managers, one at a time: the largest file, plus the rest of its request. */
  uploadBytes: LIMITS.fileBytes + LIMITS.rowBytes,
  headerBytes: 16 * 1024,
  scansInRequest: 1000,
  rateSeconds: 10,
  requestsOfKey: 3000,
  /** From one address, without a valid key. That includes the console's own files. */
  requestsOfStranger: 500,
  unansweredOfKey: 128,
  connections: 1024,
  connectionsOfAddress: 256,
  /** For the TLS handshake, and again for the headers. */
  greetingMs: 10_000,
  requestMs: 600_000,
  idleMs: 30_000,
};
