import type { NextRequest } from "next/server";
import { z } from "zod";
import { config } from "../config";
import type { Once } from "../db/once";
import type { Permission } from "../db/types";
import { env } from "../env";
import { AppError, invalidField, notFoundError } from "../errors";
import { isId } from "../fields";
import { sha256 } from "../security/tokens";
import { admitProgram, type ApiCaller } from "./api-caller";
import { readJson } from "./body";
import { parseInput } from "./input";
import { serve } from "./route";
import type { Scope } from "./scope";
import { requireUnlock } from "./unlock";

/** One operation of /api/v1. The guard and the OpenAPI document both read this, so they cannot disagree. */
export interface Spec<Input extends z.ZodObject = z.ZodObject, Output extends z.ZodType = z.ZodType> {
  method: "get" | "post" | "patch" | "delete";
  path: string;
  summary: string;
  access: Permission | "key";
  /** As for action(). */
  unlock?: string;
  /** The query of a GET, or else the JSON body. */
  input?: Input;
  /** What is sent back, and no field more. Without it the answer is a 204. */
  output?: Output;
  creates?: true;
  /** What else it takes. */
  takes?: "If-Match" | "Idempotency-Key" | "file";
}

export interface Call<Input> {
  input: Input;
  /** The path's `{id}`. */
  id: string;
  caller: ApiCaller;
  request: Request;
  once?: Once;
  /** If the request has an If-Match, refuses unless it names the resource as it is now, and returns that. */
  ifMatch<Row>(current: () => Promise<Row>): Promise<Row | undefined>;
}

export interface Operation extends Spec {
  handle(scope: Scope, call: Call<never>): Promise<unknown>;
}

export const operation = <Output extends z.ZodType, Input extends z.ZodObject = z.ZodObject<Record<never, never>>>(
  spec: Spec<Input, Output>,
  handle: (scope: Scope, call: Call<z.output<Input>>) => Promise<z.input<Output>>,
): Operation => ({ ...spec, handle });

const NOTHING = z.object({});
const etagOf = (row: unknown) => `"${sha256(JSON.stringify(row)).slice(0, 32)}"`;
const stale = () => new AppError(412, "It has changed since the ETag in If-Match. Read it again, then retry.");

async function inputOf({ method, input = NOTHING }: Spec, request: NextRequest) {
  const query = Object.fromEntries(request.nextUrl.searchParams);
  if (method === "get") return parseInput(input, query);
  parseInput(NOTHING, query);
  if (input === NOTHING) return {};
  if (!/^application\/([\w-]+\+)?json\b/i.test(request.headers.get("content-type") ?? ""))
    throw new AppError(415, "Send the body as application/json.");
  const body = parseInput(input, await readJson(request, config.api.bodyMaxBytes));
  if (method === "patch" && !Object.keys(body).length) throw new AppError(422, "Give at least one field to change.");
  return body;
}

function onceOf(request: Request, userId: string, input: unknown) {
  const key = request.headers.get("idempotency-key");
  if (key === null) return undefined;
  if (!key || key.length > 255) throw invalidField("Idempotency-Key", "An Idempotency-Key has 1 to 255 characters.");
  return { idempotency_key: sha256(`${userId}:${key}`), idempotency_request: sha256(JSON.stringify(input)) };
}

async function perform(op: Operation, request: NextRequest, id: string | undefined, told: Headers) {
  const { scope, caller } = await admitProgram(request.headers, op.access, told);
  if (op.unlock) await requireUnlock(scope, op.unlock);
  if (id !== undefined && !isId(id)) throw notFoundError("resource");
  const input = await inputOf(op, request);
  const tags = request.headers.get("if-match")?.split(/\s*,\s*/);

  const data = await op
    .handle(scope, {
      input: input as never,
      id: id!,
      caller,
      request,
      once: onceOf(request, scope.userId, input),
      async ifMatch(current) {
        if (!tags || tags.includes("*")) return undefined;
        const row = await current();
        // A proxy that compresses may have made the tag weak.
        if (!tags.some((tag) => tag.replace(/^W\//, "") === etagOf(row))) throw stale();
        return row;
      },
    })
    // A 409 with a cause is a broken constraint, which reading again would not mend.
    .catch((error) =>
      Promise.reject(tags && error instanceof AppError && error.status === 409 && !error.cause ? stale() : error),
    );

  if (!op.output) return new Response(null, { status: 204 });
  if (typeof data === "object" && data && "version" in data) told.set("ETag", etagOf(data));
  return new Response(JSON.stringify(op.output.parse(data)), {
    status: op.creates ? 201 : 200,
    headers: { "Content-Type": "application/json; charset=utf-8" },
  });
}

/** Makes the route handler of an operation. Export it as OPTIONS too, and it answers CORS preflights. */
export function apiRoute(op: Operation) {
  return async (request: NextRequest, context: { params: Promise<{ id?: string }> }) => {
    const told = new Headers({ Vary: "Origin" });
    const origin = request.headers.get("origin");
    if (origin && env().API_CORS_ORIGINS.includes(origin)) {
      told.set("Access-Control-Allow-Origin", origin);
      told.set("Access-Control-Allow-Methods", "GET, POST, PATCH, DELETE");
      told.set("Access-Control-Allow-Headers", "Authorization, X-API-Key, Content-Type, If-Match, Idempotency-Key");
      told.set("Access-Control-Expose-Headers", "ETag, RateLimit, RateLimit-Policy, Retry-After, X-Request-Id");
    }
    const response = await serve(request, async () =>
      request.method === "OPTIONS"
        ? new Response(null, { status: 204 })
        : perform(op, request, (await context.params)?.id, told),
    );
    told.forEach((value, name) => response.headers.set(name, value));
    return response;
  };
}
