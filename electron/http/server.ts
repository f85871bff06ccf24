import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { createServer as createSecureServer } from "node:https";
import type { AddressInfo, Socket } from "node:net";
import { Refusal } from "../../core/refusal.ts";
import type { Certificate } from "../features/stations/access-files.ts";
import { asUrlHost, isEveryAddress, isLoopback, type Listening, reachedAt } from "../features/stations/listening.ts";
import { RENDERER_FOLDER } from "../runtime/built-files.ts";
import type { Service } from "../runtime/service.ts";
import { answerCall, readFiles } from "./console.ts";
import { Gate } from "./gate.ts";
import { HTTP_LIMITS } from "./limits.ts";
import { Problem } from "./problems.ts";

export interface Place {
  address: string;
  /** 0 takes a free one. */
  port: number;
  /** Without one, the address has to be a loopback address. */
  certificate?: Certificate;
}

export interface RunningServer extends Pick<Listening, "urls" | "certificate"> {
  /** For the host's own page. It has the token in its fragment, which a browser never sends to a server. */
  url: string;
  close(): Promise<void>;
}

function refuse(request: IncomingMessage, response: ServerResponse, error: unknown): void {
  if (!(error instanceof Problem)) console.error(error instanceof Refusal ? error.message : error);
  if (response.headersSent) return void response.destroy();
  const problem =
    error instanceof Problem ? error : new Problem(500, "The host could not take the request. Its log says why.");
  // Closing is what spares it the rest of the body.
  const closing = request.complete ? {} : { Connection: "close" };
  response.writeHead(problem.status, { ...problem.headers, ...closing }).end(problem.body);
}

/** Returns a function that ends every connection, also one that is still in its handshake. */
function limitConnections(server: Server): () => void {
  const byAddress = new Map<string | undefined, Set<Socket>>();
  server.maxConnections = HTTP_LIMITS.connections;
  server.on("connection", (socket) => {
    const { remoteAddress } = socket;
    const own = byAddress.get(remoteAddress) ?? new Set();
    if (own.size >= HTTP_LIMITS.connectionsOfAddress) return void socket.destroy();
    byAddress.set(remoteAddress, own.add(socket));
    socket.on("close", () => own.delete(socket) && own.size === 0 && byAddress.delete(remoteAddress));
  });
  return () => {
    for (const socket of [...byAddress.values()].flatMap((own) => [...own])) socket.destroy();
  };
}

function describeCertificate({ cert, authority }: Certificate): Listening["certificate"] {
  const trusted = new X509Certificate(authority ?? cert);
  const validUntil = new X509Certificate(cert).validToDate.toISOString().slice(0, 10);
  return { pem: trusted.toString(), fingerprint: trusted.fingerprint256, validUntil, isMade: authority !== undefined };
}

/** A link has to use a name or an address that the certificate covers, where there is one. */
function linkHosts(address: string, certificate: X509Certificate | undefined, isMade: boolean): string[] {
  const addresses = reachedAt(address);
  const names = isMade
    ? []
    : [...(certificate?.subjectAltName ?? "").matchAll(/DNS:([\w.-]+)/g)].map(([, name]) => name);
  const covered = [...names, ...addresses.filter((own) => certificate?.checkIP(own))];
  return (covered.length > 0 ? covered : addresses).map(asUrlHost);
}

/** Serves the console, its operations, and JSON over HTTP. */
export async function serve(service: Service, { address, port, certificate }: Place): Promise<RunningServer> {
  if (!certificate && !isLoopback(address)) throw new Error("Off the loopback address, only HTTPS is served.");
  const leaf = certificate && new X509Certificate(certificate.cert);
  const described = certificate ? describeCertificate(certificate) : null;
  const files = readFiles(RENDERER_FOLDER);
  if (described)
    files.set("/certificate.crt", { type: "application/x-x509-ca-cert", bytes: Buffer.from(described.pem) });
  const gate = new Gate(service.database, leaf);
  // Most consoles never have a web shop, and start sooner without its libraries.
  let api: Promise<ReturnType<typeof import("./api.ts").apiListener>> | undefined;

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader("X-Content-Type-Options", "nosniff").setHeader("X-Frame-Options", "DENY");
    response.setHeader("Cache-Control", "no-store");
    gate.checkOrigin(request);
    const [path] = (request.url ?? "").split("?");
    const isConsole = request.method === "POST" && path === "/call";
    if (!isConsole && !path.startsWith("/api/")) {
      await gate.admitStranger(request);
      const file = request.method === "GET" && files.get(path);
      if (!file) throw new Problem(404, "There is no such page.");
      return void response.writeHead(200, { "Content-Type": file.type }).end(file.bytes);
    }
    const caller = await gate.admit(request, response, isConsole);
    if (request.headers.expect) response.writeContinue();
    if (isConsole) return answerCall(service, caller, request, response);
    api ??= import("./api.ts").then(({ apiListener }) => apiListener(service));
    return (await api)(caller, request, response);
  }
  const listener = (request: IncomingMessage, response: ServerResponse): void =>
    void answer(request, response).catch((error) => refuse(request, response, error));

  const options = {
    maxHeaderSize: HTTP_LIMITS.headerBytes,
    headersTimeout: HTTP_LIMITS.greetingMs,
    requestTimeout: HTTP_LIMITS.requestMs,
    keepAliveTimeout: HTTP_LIMITS.idleMs,
    connectionsCheckingInterval: 1000,
  };
  const server = certificate
    ? createSecureServer(
        { ...options, cert: certificate.cert, key: certificate.key, handshakeTimeout: HTTP_LIMITS.greetingMs },
        listener,
      )
    : createServer(options, listener);
  const endConnections = limitConnections(server.on("checkContinue", listener));
  await once(server.listen(port, address), "listening").catch(({ code }: NodeJS.ErrnoException) => {
    throw new Refusal(
      code === "EADDRNOTAVAIL"
        ? `${address} is not an address of this computer.`
        : `Port ${port} is not free (${code}). Try another.`,
    );
  });
  const urlAt = (host: string): string =>
    `${certificate ? "https" : "http"}://${host}:${(server.address() as AddressInfo).port}/`;
  return {
    url: `${urlAt(isEveryAddress(address) ? "127.0.0.1" : asUrlHost(address))}#token=${gate.token}`,
    urls: linkHosts(address, leaf, described?.isMade ?? false).map(urlAt),
    certificate: described,
    async close() {
      const closed = once(server.close(), "close");
      endConnections();
      await closed;
    },
  };
}
