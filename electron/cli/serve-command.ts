import { isIP } from "node:net";
import { type Command, InvalidArgumentError } from "commander";
import { Refusal } from "../../core/refusal.ts";
import { USUAL_SHARING_PORT } from "../features/stations/access-files.ts";
import { certificateFor, checkedCertificate } from "../features/stations/certificates.ts";
import { isLoopback, listening } from "../features/stations/listening.ts";
import type { RunningServer } from "../http/server.ts";
import { followSharing } from "../http/sharing.ts";
import { operations } from "../registry.ts";
import { CommandFailure, example, wholeNumber } from "../runtime/command.ts";
import { readInput } from "../runtime/files.ts";
import { Service } from "../runtime/service.ts";
import { CommandSession } from "./session.ts";

/** A browser keeps the operator's name and unsaved scans by address, so the port stays the same where it can. */
const USUAL_PORT = 27_340;

function portNumber(text: string): number {
  const port = wholeNumber(text);
  if (port < 0 || port > 65_535) throw new InvalidArgumentError("It must be from 0 to 65535.");
  return port;
}

function ipAddress(text: string): string {
  const address = text === "localhost" ? "127.0.0.1" : text.replace(/^\[|\]$/g, "");
  if (!isIP(address)) throw new InvalidArgumentError("It must be an IP address of this computer, or 0.0.0.0 for all.");
  return address;
}

interface Options {
  port?: number;
  listen?: string;
  https?: true;
  cert?: string;
  key?: string;
  open?: true;
}

async function start(service: Service, { port, listen, https, cert, key }: Options): Promise<RunningServer> {
  if (!cert !== !key) throw new CommandFailure("invalid", "--cert and --key go together.");
  const address = listen ?? "127.0.0.1";
  const given = cert && key ? checkedCertificate(readInput(cert), readInput(key)) : undefined;
  const certificate =
    given ?? (https || !isLoopback(address) ? await certificateFor(service.database, address) : undefined);
  const { serve } = await import("../http/server.ts");
  const serveOn = (own: number): Promise<RunningServer> => serve(service, { address, port: own, certificate });
  // Stations' links name the port, so a shared warehouse does not move to a free one.
  if (listen || port !== undefined) return serveOn(port ?? USUAL_SHARING_PORT);
  return serveOn(USUAL_PORT).catch((error) => (error instanceof Refusal ? serveOn(0) : Promise.reject(error)));
}

function describeServer({ url, urls, certificate }: RunningServer, isShared: boolean): string {
  return [
    `Rental Desk is at ${url}`,
    isShared && `Stations and a web shop reach it at ${urls[0]}, each with a key from “keys add”.`,
    certificate?.isMade &&
      `They have to trust ${urls[0]}certificate.crt, whose SHA-256 fingerprint is ${certificate.fingerprint}.`,
    "Press Ctrl+C to stop it.",
  ]
    .filter(Boolean)
    .join("\n");
}

export function addServeCommand(program: Command): void {
  program
    .command("serve")
    .description("serve the console to a browser, and JSON over HTTP to programs")
    .option(
      "--port <number>",
      `default: ${USUAL_PORT} or a free one, and with --listen ${USUAL_SHARING_PORT}`,
      portNumber,
    )
    .option("--listen <address>", "share it at this address, by HTTPS unless that is a loopback address", ipAddress)
    .option("--https", "use HTTPS on a loopback address too")
    .option("--cert <file>", "a certificate in the PEM format, in place of the one that it makes")
    .option("--key <file>", "that certificate's private key")
    .option("--open", "open it in the default browser")
    .addHelpText("after", example("serve --port 8080", "serve --listen 0.0.0.0"))
    .action(async (options: Options, command: Command) => {
      const session = new CommandSession(command);
      const service = new Service(operations, session.database, command.optsWithGlobals().date);
      const server = await start(service, options);
      const { url, urls, certificate } = server;
      const isShared = options.listen !== undefined;
      if (isShared) listening.set(service.database, { urls, certificate, fault: null, isFixed: true });
      const stopSharing = isShared ? undefined : followSharing(service);
      const stopped = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
      const shared = isShared && { stationUrls: urls, fingerprint: certificate?.fingerprint ?? null };
      session.print({ url, ...shared }, () => describeServer(server, isShared));
      // The address has been printed, so it is not an error if the browser does not start.
      if (options.open) await (await import("open")).default(url).catch(() => {});
      await stopped;
      await Promise.all([server.close(), stopSharing?.()]);
      await service.close();
    });
}
