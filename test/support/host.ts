import { spawn } from "node:child_process";
import { once } from "node:events";
import { request as plainRequest } from "node:http";
import { request as secureRequest } from "node:https";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { decodeMulti, encode } from "@msgpack/msgpack";

const CLI = join(import.meta.dirname, "..", "..", "dist", "app", "cli.js");

/** Starts the built `serve`. `stop` takes a signal. */
export async function startHost(database, ...args) {
  const child = spawn(process.execPath, [CLI, "serve", "--db", database, "--json", ...args.map(String)], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const [line] = await Promise.race([
    once(child.stdout, "data"),
    exited.then(() => Promise.reject(new Error("serve did not start"))),
  ]);
  const printed = JSON.parse(line);
  const { origin, port, hash } = new URL(printed.url);
  const stop = (signal = "SIGTERM") => child.kill(signal) && exited;
  return { ...printed, origin, port, token: hash.replace("#token=", ""), stop };
}

/** `options` are those of a request in Node, such as `ca` and `agent`. */
export function clientOf(origin, key, options = {}) {
  const open = (method, path, headers) =>
    (origin.startsWith("https") ? secureRequest : plainRequest)(origin + path, {
      ...options,
      method,
      headers: { ...(key && { authorization: `Bearer ${key}` }), ...headers },
    });
  async function answerTo(request) {
    const [response] = await once(request, "response");
    request.on("error", () => {});
    const bytes = await buffer(response);
    const { statusCode: status, headers } = response;
    return { status, headers, bytes, json: headers["content-type"]?.includes("json") ? JSON.parse(bytes) : undefined };
  }
  const send = (method, path, body, headers) => answerTo(open(method, path, headers).end(body));
  return {
    open,
    answerTo,
    send,
    api: (method, path, body, headers) =>
      send(method, `/api/v1${path}`, body && JSON.stringify(body), { "content-type": "application/json", ...headers }),
    /** As the page calls. A refusal at the gate comes as its status. */
    async call(operation, input = {}, warehouse = "own") {
      const { status, bytes } = await send("POST", "/call", encode({ warehouse, operation, input }));
      return status === 200 ? [...decodeMulti(bytes)].at(-1).result : { status };
    },
  };
}
