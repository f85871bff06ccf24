/** The routes under /api/v1. Each both checks its requests and describes itself in the OpenAPI document. */
import { createRoute } from "@hono/zod-openapi";
import { z } from "zod";
import { SCAN_MODES } from "../../core/floor/scan.ts";
import type { Role } from "../../core/roles.ts";
import * as schemas from "../features/shop/schemas.ts";
import { HTTP_LIMITS } from "./limits.ts";
import { PROBLEM_TYPE } from "./problems.ts";

interface Json<Schema> {
  description: string;
  content: { "application/json": { schema: Schema } };
}

const json = <Schema extends z.ZodType>(description: string, schema: Schema): Json<Schema> => ({
  description,
  content: { "application/json": { schema } },
});
const body = <Schema extends z.ZodType>(schema: Schema): Json<Schema> & { required: true } => ({
  ...json("", schema),
  required: true,
});

const problemSchema = z
  .object({ type: z.string(), title: z.string(), status: z.int(), detail: z.string() })
  .meta({ id: "Problem", description: "RFC 9457" });

const PROBLEMS = {
  400: "The request does not fit its schema.",
  401: "There is no key, or it has been revoked.",
  403: "The key has another role.",
  404: "Nothing has that id.",
  410: "The customer has been erased, or the cursor is from before a restore.",
  412: "The queue has changed since that ETag.",
  413: "The body is too large.",
  415: "The body is not JSON.",
  422: "The warehouse refuses it, and nothing was changed.",
  429: "There are too many requests. See Retry-After.",
  503: "The database cannot be used at the moment.",
};

function problems(...statuses: (keyof typeof PROBLEMS)[]): Record<string, { description: string }> {
  const content = { [PROBLEM_TYPE]: { schema: problemSchema } };
  const all = [400, 401, 403, 429, 503, ...statuses] as const;
  return Object.fromEntries(all.map((status) => [status, { description: PROBLEMS[status], content }]));
}

function about(
  role: Role,
  operationId: string,
  summary: string,
): { "x-role": Role } & Record<"operationId" | "summary" | "description", string> {
  return { "x-role": role, operationId, summary, description: `It takes a ${role} key.` };
}

const params = z.object({ id: schemas.id });
const page = (cursor: string) => z.object({ after: z.string().optional().describe(cursor), limit: schemas.limit });
const queueAnswer = {
  ...json("The queue as it is stored", schemas.queue),
  headers: z.object({ ETag: z.string().describe("Give it as If-Match when you replace the queue.") }),
};

export const getCustomer = createRoute({
  ...about("storefront", "getCustomer", "Read a customer"),
  method: "get",
  path: "/customers/{id}",
  request: { params },
  responses: { 200: json("The customer", schemas.customer), ...problems(404, 410) },
});

export const putCustomer = createRoute({
  ...about("storefront", "putCustomer", "Add or change a customer"),
  method: "put",
  path: "/customers/{id}",
  request: { params, body: body(schemas.customerChanges) },
  responses: {
    200: json("The changed customer", schemas.customer),
    201: json("The new customer, who needs a name", schemas.customer),
    ...problems(410, 413, 415, 422),
  },
});

export const getQueue = createRoute({
  ...about("storefront", "getQueue", "Read a customer's queue"),
  method: "get",
  path: "/customers/{id}/queue",
  request: { params },
  responses: { 200: queueAnswer, ...problems(404, 410) },
});

export const putQueue = createRoute({
  ...about("storefront", "putQueue", "Replace a customer's queue"),
  method: "put",
  path: "/customers/{id}/queue",
  request: { params, headers: z.object({ "if-match": z.string().optional() }), body: body(schemas.queue) },
  responses: { 200: queueAnswer, ...problems(404, 410, 412, 413, 415, 422) },
});

export const getTitles = createRoute({
  ...about("storefront", "getTitles", "List the titles, by id"),
  method: "get",
  path: "/titles",
  request: { query: page("The `next` of the page before") },
  responses: { 200: json("A page of titles", schemas.titles), ...problems() },
});

export const getTitle = createRoute({
  ...about("storefront", "getTitle", "Read a title"),
  method: "get",
  path: "/titles/{id}",
  request: { params },
  responses: { 200: json("The title", schemas.title), ...problems(404) },
});

export const getEvents = createRoute({
  ...about("storefront", "getEvents", "Read what has happened to discs, oldest first"),
  method: "get",
  path: "/events",
  request: { query: page("The `next` of the last answer, or `latest` to pass over all that is there") },
  responses: { 200: json("A page of events", schemas.events), ...problems(410, 422) },
});

const scanned = z.object({
  barcode: z.string(),
  outcome: z.string().describe("Such as shipped, swapped, returned, duplicate or unknown"),
  title: z.string().nullable(),
  message: z.string(),
  caution: z.string(),
  waiting: z.int(),
});

export const postScans = createRoute({
  ...about("scanner", "postScans", "Record scans, in order"),
  method: "post",
  path: "/scans",
  request: {
    headers: z.object({
      "idempotency-key": z
        .string()
        .min(1)
        .max(255)
        .optional()
        .describe("The same batch with the same key gets its first answer."),
    }),
    body: body(
      z.object({ mode: z.enum(SCAN_MODES), barcodes: z.array(z.string()).min(1).max(HTTP_LIMITS.scansInRequest) }),
    ),
  },
  responses: { 200: json("One for each barcode", z.object({ scans: z.array(scanned) })), ...problems(413, 415, 422) },
});

export const getDocument = createRoute({
  operationId: "getDocument",
  summary: "Describe every route",
  description: "It takes any key.",
  method: "get",
  path: "/openapi.json",
  responses: { 200: json("This document", z.object({ openapi: z.string() })), ...problems() },
});
