import type { NextRequest } from "next/server";
import { config } from "../config";
import { AppError } from "../errors";
import { noInput } from "../fields";
import { withCors } from "../security/cors";
import { sha256 } from "../security/tokens";
import { admitProgram } from "./api-caller";
import { readJson } from "./body";
import { parseInput } from "./input";
import { callOperation, type Operation, type Spec } from "./operation";
import { readAhead } from "./read-ahead";
import { serve } from "./route";

export { type Call, type Operation, operation, type Spec } from "./operation";

const etagOf = (row: unknown) => `"${sha256(JSON.stringify(row)).slice(0, 32)}"`;
const stale = () => new AppError(412, "It has changed since the ETag in If-Match. Read it again, then retry.");

function inputOf({ method, input }: Spec, request: NextRequest) {
  const query = Object.fromEntries(request.nextUrl.searchParams);
  if (method === "get" || !input) return query;
  parseInput(noInput, query);
  if (!/^application\/([\w-]+\+)?json\b/i.test(request.headers.get("content-type") ?? ""))
    throw new AppError(415, "Send the body as application/json.");
  return readJson(request, config.api.bodyMaxBytes);
}

async function perform(op: Operation, request: NextRequest, id: string | undefined, responseHeaders: Headers) {
  // A proxy that compresses may have made a tag weak.
  const tags = request.headers
    .get("if-match")
    ?.replaceAll("W/", "")
    .split(/\s*,\s*/);
  const admit = () => admitProgram(request.headers, "key", responseHeaders);
  const call = (admitted: Parameters<typeof callOperation>[1]) =>
    callOperation(op, admitted, {
      request,
      id,
      input: () => inputOf(op, request),
      idempotencyKey: request.headers.get("idempotency-key"),
      seen: tags && !tags.includes("*") ? { is: (row) => tags.includes(etagOf(row)), stale } : undefined,
    });
  const data = await (op.onlyQueries && op.method === "get"
    ? readAhead(request.headers, admit, call)
    : admit().then(call));

  if (!op.output) return new Response(null, { status: 204 });
  if (typeof data === "object" && data && "version" in data) responseHeaders.set("ETag", etagOf(data));
  return new Response(JSON.stringify(op.output.parse(data)), {
    status: op.creates ? 201 : 200,
    headers: { "Content-Type": "application/json; charset=utf-8" },
  });
}

/** Makes the route handler of an operation. Export it as OPTIONS too, and it answers CORS preflights. */
export function apiRoute(op: Operation) {
  return async (request: NextRequest, context: { params: Promise<{ id?: string }> }) => {
    const responseHeaders = new Headers();
    const response = await serve(request, async () =>
      request.method === "OPTIONS"
        ? new Response(null, { status: 204 })
        : perform(op, request, (await context.params)?.id, responseHeaders),
    );
    responseHeaders.forEach((value, name) => response.headers.set(name, value));
    return withCors(request, response);
  };
}
