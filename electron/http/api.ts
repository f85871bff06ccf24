/** JSON over HTTP. Each route calls an operation, and holds no logic of its own. */
import type { IncomingMessage, ServerResponse } from "node:http";
import { getRequestListener, type HttpBindings } from "@hono/node-server";
import { OpenAPIHono } from "@hono/zod-openapi";
import { type Context, Hono, type MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { HTTPException } from "hono/http-exception";
import { z } from "zod";
import { describeWrongRole, mayActAs, type Role } from "../../core/roles.ts";
import { reportOfScan } from "../features/floor/scanning.ts";
import type { Input, OperationName, Output } from "../protocol.ts";
import type { Service } from "../runtime/service.ts";
import { VERSION } from "../runtime/version.ts";
import { type Caller, tooLarge } from "./gate.ts";
import { HTTP_LIMITS } from "./limits.ts";
import { Problem, problemOf } from "./problems.ts";
import * as routes from "./routes.ts";

const API_ROOT = "/api/v1";

type Env = { Bindings: HttpBindings & { caller: Caller } };

const answerWith = ({ body, status, headers }: Problem): Response => new Response(body, { status, headers });

/** A weak ETag counts too, since a proxy that compresses an answer weakens it. Undefined stands for any. */
function versionsIn(ifMatch: string | undefined): string[] | undefined {
  return ifMatch === undefined || ifMatch.trim() === "*"
    ? undefined
    : ifMatch.split(",").map((tag) => tag.trim().replace(/^(W\/)?"|"$/g, ""));
}

/** The dispatcher checks the role too, but only after the body has been read. */
function guarded<Route extends { "x-role": Role }>(route: Route): Route & { middleware: MiddlewareHandler<Env>[] } {
  const checkRole: MiddlewareHandler<Env> = ({ env }, next) => {
    const { station } = env.caller;
    if (station && !mayActAs(station, route["x-role"]))
      throw new Problem(403, describeWrongRole(station, route["x-role"]));
    return next();
  };
  // For a body that states no length.
  const limitBody = bodyLimit({
    maxSize: HTTP_LIMITS.bodyBytes,
    onError: () => answerWith(tooLarge(HTTP_LIMITS.bodyBytes)),
  });
  return { ...route, middleware: [checkRole, limitBody] };
}

function addRoutes(api: OpenAPIHono<Env>, service: Service): void {
  async function call<Name extends OperationName>(
    { env: { caller } }: Context<Env>,
    operation: Name,
    input: Input<Name>,
  ): Promise<Output<Name>> {
    caller.confirm();
    const result = await service.call(
      { warehouse: "own", operation, input },
      { signal: caller.signal },
      caller.station,
    );
    if (!result.ok) throw problemOf(result.failure);
    return result.value as Output<Name>;
  }
  api.openapi(guarded(routes.getCustomer), async (c) =>
    c.json(await call(c, "shopCustomer", c.req.valid("param")), 200),
  );
  api.openapi(guarded(routes.putCustomer), async (c) => {
    const { isNew, customer } = await call(c, "saveShopCustomer", {
      ...c.req.valid("param"),
      changes: c.req.valid("json"),
    });
    return isNew ? c.json(customer, 201) : c.json(customer, 200);
  });
  api.openapi(guarded(routes.getQueue), async (c) => {
    const { queue, version } = await call(c, "shopQueue", c.req.valid("param"));
    return c.json({ queue }, 200, { ETag: `"${version}"` });
  });
  api.openapi(guarded(routes.putQueue), async (c) => {
    const versions = versionsIn(c.req.valid("header")["if-match"]);
    const { queue, version } = await call(c, "saveShopQueue", {
      ...c.req.valid("param"),
      ...c.req.valid("json"),
      versions,
    });
    return c.json({ queue }, 200, { ETag: `"${version}"` });
  });
  api.openapi(guarded(routes.getTitles), async (c) => c.json(await call(c, "shopTitles", c.req.valid("query")), 200));
  api.openapi(guarded(routes.getTitle), async (c) => c.json(await call(c, "shopTitle", c.req.valid("param")), 200));
  api.openapi(guarded(routes.getEvents), async (c) => c.json(await call(c, "shopEvents", c.req.valid("query")), 200));
  api.openapi(guarded(routes.postScans), async (c) => {
    const taken = await call(c, "scan", {
      ...c.req.valid("json"),
      idempotencyKey: c.req.valid("header")["idempotency-key"],
    });
    return c.json({ scans: taken.map(reportOfScan) }, 200);
  });
}

function addDocument(api: OpenAPIHono<Env>): void {
  api.openAPIRegistry.registerComponent("securitySchemes", "key", { type: "http", scheme: "bearer" });
  let document: { openapi: string } | undefined;
  api.openapi(routes.getDocument, (c) => {
    document ??= api.getOpenAPI31Document({
      openapi: "3.1.0",
      info: { title: "Rental Desk", version: VERSION },
      servers: [{ url: API_ROOT }],
      security: [{ key: [] }],
    });
    return c.json(document, 200);
  });
}

export function apiListener(
  service: Service,
): (caller: Caller, request: IncomingMessage, response: ServerResponse) => Promise<void> {
  const api = new OpenAPIHono<Env>({
    defaultHook(result) {
      if (result.success) return;
      const faults = result.error.issues
        .slice(0, 10)
        .map(({ path, message }) => `${z.core.toDotPath(path) || "body"}: ${message}`);
      throw new Problem(400, faults.join("; "));
    },
  });
  addRoutes(api, service);
  addDocument(api);
  const app = new Hono<Env>().route(API_ROOT, api);
  app.notFound((c) => {
    const allowed = ["GET", "PUT", "POST"].filter((method) => app.router.match(method, c.req.path)[0].length > 0);
    if (allowed.length > 0)
      return answerWith(new Problem(405, `That route takes ${allowed.join(" or ")}.`, { Allow: allowed.join(", ") }));
    return answerWith(new Problem(404, `There is no such route. ${API_ROOT}/openapi.json lists them.`));
  });
  app.onError((error) => {
    if (error instanceof Problem) return answerWith(error);
    if (error instanceof HTTPException) return answerWith(new Problem(error.status, error.message));
    console.error(error);
    return answerWith(new Problem(500, "An unexpected error occurred."));
  });
  const callers = new WeakMap<object, Caller>();
  const listener = getRequestListener(
    (request, env) => app.fetch(request, { ...env, caller: callers.get(env.incoming) }),
    {
      overrideGlobalObjects: false,
    },
  );
  return (caller, request, response) => {
    callers.set(request, caller);
    return listener(request, response);
  };
}
