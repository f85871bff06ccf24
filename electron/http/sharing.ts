/** Keeps a server for stations in step with the choice in Settings. */
import { Refusal } from "../../core/refusal.ts";
import { readAccessFile } from "../features/stations/access-files.ts";
import { certificateFor } from "../features/stations/certificates.ts";
import { listening, reachedAt } from "../features/stations/listening.ts";
import type { Service } from "../runtime/service.ts";
import type { RunningServer } from "./server.ts";

const CHECK_MS = 500;

/** It tries again after a fault, and when the computer's addresses change. Returns a function that stops it. */
export function followSharing(service: Service): () => Promise<void> {
  const { database } = service;
  let running: { server: RunningServer; setUp: string } | undefined;
  async function stop(): Promise<void> {
    await running?.server.close();
    running = undefined;
  }

  async function follow(): Promise<void> {
    const { isOn, address, port } = readAccessFile(database, "sharing");
    if (!isOn) return stop().then(() => void listening.delete(database));
    const certificate = await certificateFor(database, address);
    const setUp = JSON.stringify([address, port, certificate.cert, reachedAt(address)]);
    if (running?.setUp === setUp) return;
    await stop();
    const { serve } = await import("./server.ts");
    const server = await serve(service, { address, port, certificate });
    running = { server, setUp };
    listening.set(database, { urls: server.urls, certificate: server.certificate, fault: null, isFixed: false });
  }

  async function giveUp(error: unknown): Promise<void> {
    await stop();
    const fault = error instanceof Refusal ? error.message : `Sharing could not start: ${error}`;
    listening.set(database, { urls: [], certificate: null, fault, isFixed: false });
  }

  let turn: Promise<void> | undefined;
  function check(): void {
    turn ??= follow()
      .catch(giveUp)
      .finally(() => {
        turn = undefined;
      });
  }
  check();
  const timer = setInterval(check, CHECK_MS).unref();
  return async () => {
    clearInterval(timer);
    await turn;
    await stop();
  };
}
