/** The console's files, and its calls of operations. */
import { readdirSync, readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname, join, sep } from "node:path";
import { buffer } from "node:stream/consumers";
import { decode, encode } from "@msgpack/msgpack";
import type { Frame } from "../protocol.ts";
import type { Service } from "../runtime/service.ts";
import type { Caller } from "./gate.ts";
import { Problem } from "./problems.ts";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

/** By path. All are read at the start, so that no request's path ever reaches the file system. */
export function readFiles(folder: string): Map<string, { type: string; bytes: Buffer }> {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => TYPES[extname(name)]);
  return new Map(
    names.map((name) => [
      name === "index.html" ? "/" : `/${name.replaceAll(sep, "/")}`,
      { type: TYPES[extname(name)], bytes: readFileSync(join(folder, name)) },
    ]),
  );
}

export async function answerCall(
  service: Service,
  caller: Caller,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (request.headers["content-length"] === undefined) throw new Problem(411, "A call has to state its length.");
  const call = await buffer(request)
    .then((bytes) => decode(bytes))
    .catch(() => {
      throw new Problem(400, "The request could not be read.");
    });
  caller.confirm();
  response.writeHead(200, { "Content-Type": "application/msgpack" });
  const frameOf = (frame: Frame): Uint8Array => encode(frame, { ignoreUndefined: true });
  const { signal, station } = caller;
  const result = await service.call(
    call,
    { onProgress: (progress) => response.write(frameOf({ progress })), signal },
    station,
  );
  response.end(frameOf({ result }));
}
