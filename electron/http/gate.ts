/** Decides from a request's headers alone whether to take it, so that a refusal reads no body. */
import { randomBytes, timingSafeEqual, type X509Certificate } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { isIP } from "node:net";
import { RateLimiterMemory, RateLimiterRes } from "rate-limiter-flexible";
import { formatSize } from "../../core/limits.ts";
import { mayActAs, type Station } from "../../core/roles.ts";
import { formatCount } from "../../core/text.ts";
import { hashOfKey, stationFinder } from "../features/stations/keys.ts";
import { asUrlHost, isLoopback } from "../features/stations/listening.ts";
import { HTTP_LIMITS } from "./limits.ts";
import { Problem } from "./problems.ts";

const KEY_CHECK_MS = 500;
const BAD_KEY =
  "This link or key has expired, or has been revoked. On the host, open the link that Rental Desk printed when it started. Elsewhere, ask a manager for a new one.";

export interface Caller {
  /** Undefined for the host's own page. */
  station: Station | undefined;
  /** Aborts when the caller leaves, or their key is revoked. */
  signal: AbortSignal;
  /** Throws if the key has been revoked while the body was arriving. */
  confirm(): void;
}

const plainAddress = (address = ""): string => address.replace(/^::ffff:/, "");
const limiter = (points: number): RateLimiterMemory =>
  new RateLimiterMemory({ points, duration: HTTP_LIMITS.rateSeconds });

async function count(requests: RateLimiterMemory, who: string): Promise<void> {
  await requests.consume(who).catch((refusal: unknown) => {
    if (!(refusal instanceof RateLimiterRes)) throw refusal;
    const detail = `That is more than ${formatCount(requests.points)} requests in ${HTTP_LIMITS.rateSeconds} seconds.`;
    throw new Problem(429, detail, { "Retry-After": String(Math.ceil(refusal.msBeforeNext / 1000)) });
  });
}

export class Gate {
  /** The host's own page has this in place of a key. It lasts until the server stops. */
  readonly token = randomBytes(24).toString("base64url");
  private readonly findStation: ReturnType<typeof stationFinder>;
  private readonly certificate: X509Certificate | undefined;
  private readonly ofKeys = limiter(HTTP_LIMITS.requestsOfKey);
  private readonly ofStrangers = limiter(HTTP_LIMITS.requestsOfStranger);
  private readonly unanswered = new Map<string, number>();
  private isUploading = false;

  constructor(database: string, certificate: X509Certificate | undefined) {
    this.findStation = stationFinder(database);
    this.certificate = certificate;
  }

  /** Another site's page must not reach the server, not even by a name of its own that points here. */
  checkOrigin({ headers: { host = "", origin }, socket }: IncomingMessage): void {
    const name = host.replace(/:\d+$/, "").toLowerCase();
    const isOwnName =
      ["127.0.0.1", "localhost", asUrlHost(plainAddress(socket.localAddress))].includes(name) ||
      (/^[\w.-]+$/.test(name) && this.certificate?.checkHost(name) !== undefined) ||
      (isIP(name) !== 0 && this.certificate?.checkIP(name) !== undefined);
    if (!isOwnName || (origin !== undefined && origin !== `${this.certificate ? "https" : "http"}://${host}`))
      throw new Problem(403, "Rental Desk only answers its own page, at its own address.");
  }

  admitStranger({ socket }: IncomingMessage): Promise<void> {
    return count(this.ofStrangers, plainAddress(socket.remoteAddress));
  }

  private isHost({ socket: { remoteAddress = "", localAddress } }: IncomingMessage, key: string): boolean {
    const isOnThisComputer = isLoopback(remoteAddress) || remoteAddress === localAddress;
    return isOnThisComputer && timingSafeEqual(Buffer.from(hashOfKey(key)), Buffer.from(hashOfKey(this.token)));
  }

  /** Only the console's calls can carry a file, and only they take the host's token. */
  async admit(request: IncomingMessage, response: ServerResponse, isConsole: boolean): Promise<Caller> {
    const key = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? "")?.[1] ?? "";
    const isHost = isConsole && this.isHost(request, key);
    const station = isHost ? undefined : this.findStation(key);
    const unauthorized = (): Problem =>
      new Problem(401, key || isConsole ? BAD_KEY : "Send a key, as “Authorization: Bearer KEY”.", {
        "WWW-Authenticate": "Bearer",
      });
    if (!isHost && !station) {
      await this.admitStranger(request);
      throw unauthorized();
    }
    if (isConsole && !mayActAs(station, "scanner"))
      throw new Problem(403, "A web shop's key does not open the console.");
    const controller = new AbortController();
    response.on("close", () => controller.abort());
    this.limitBody(request, response, isConsole && mayActAs(station, "staff"));
    if (!station) return { station, signal: controller.signal, confirm() {} };

    const isRevoked = (): boolean => {
      try {
        return this.findStation(key) === undefined;
      } catch {
        return true;
      }
    };
    const watch = setInterval(() => isRevoked() && controller.abort(), KEY_CHECK_MS);
    response.on("close", () => clearInterval(watch));
    this.limitUnanswered(station, response);
    await count(this.ofKeys, station.name);
    return {
      station,
      signal: controller.signal,
      confirm() {
        if (isRevoked()) throw unauthorized();
      },
    };
  }

  private limitBody({ headers }: IncomingMessage, response: ServerResponse, mayUpload: boolean): void {
    const length = Number(headers["content-length"] ?? 0);
    const most = mayUpload ? HTTP_LIMITS.uploadBytes : HTTP_LIMITS.bodyBytes;
    if (length > most) throw tooLarge(most);
    if (length <= HTTP_LIMITS.bodyBytes) return;
    if (this.isUploading)
      throw new Problem(429, "Another large file is being sent. Try again when it is done.", { "Retry-After": "5" });
    this.isUploading = true;
    response.on("close", () => {
      this.isUploading = false;
    });
  }

  private limitUnanswered({ name }: Station, response: ServerResponse): void {
    const open = (): number => this.unanswered.get(name) ?? 0;
    if (open() >= HTTP_LIMITS.unansweredOfKey)
      throw new Problem(429, `A key can wait for ${HTTP_LIMITS.unansweredOfKey} answers at a time.`, {
        "Retry-After": "1",
      });
    this.unanswered.set(name, open() + 1);
    response.on("close", () => this.unanswered.set(name, open() - 1));
  }
}

export const tooLarge = (most: number): Problem => new Problem(413, `A request can be ${formatSize(most)} at most.`);
