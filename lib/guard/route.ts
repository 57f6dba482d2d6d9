import { STATUS_CODES } from "node:http";
import type { NextRequest } from "next/server";
import type { z } from "zod";
import { AppError, ConfirmationNeeded, type ErrorDetails } from "../errors";
import { restated } from "../i18n/in-request";
import { msg } from "../i18n/marks.mjs";
import { browserLanguage } from "../i18n/request";
import { log } from "../log";
import { currentRequest, requestStore } from "../request";
import { withCors } from "../security/cors";
import { DATA_CSP } from "../security/headers";
import { countRefusal, refuseIfFlooding } from "../security/local-limit";
import {
  appUrl,
  changesState,
  CROSS_ORIGIN_MESSAGE,
  isLedFromElsewhere,
  isSameOrigin,
  lacksTls,
  ownUrl,
  upgradePath,
} from "../security/origin";
import { withNext } from "../security/redirect";
import { afterResponse } from "./after";
import { admit, type Rule } from "./authorize";
import { parseInput } from "./input";
import { describeRequest, toRefusal } from "./request";
import type { Access, ScopeFor, ViewerFor } from "./scope";

/** An error as RFC 9457 has it. */
function problem(status: number, message: string, details: ErrorDetails) {
  const errors = details.fields && Object.entries(details.fields).map(([field, detail]) => ({ field, detail }));
  const headers = new Headers({ "Content-Type": "application/problem+json; charset=utf-8" });
  if (status === 413) headers.set("Connection", "close");
  const workspace = status === 402 && currentRequest().caller?.workspaceId;
  const upgrade = workspace && upgradePath(workspace);
  const body = {
    ...(upgrade && { upgrade: appUrl(upgrade) }),
    type: "about:blank",
    title: STATUS_CODES[status],
    status,
    detail: message,
    errors,
    challenge: details.challenge,
    requestId: currentRequest().id,
  };
  return Response.json(body, { status, headers });
}

/** Whether a person sent this by following a link or submitting a form, and will see the answer as a page. */
export const isNavigation = (request: Request) => request.headers.get("sec-fetch-mode") === "navigate";

/** A person who followed a link is sent to confirm, and then back to the page that had the link. */
async function answer(request: Request, error: unknown, isForPerson: boolean) {
  if (error instanceof ConfirmationNeeded && isNavigation(request)) {
    const from = request.headers.get("referer")?.replace(/^\w+:\/\/[^/]+/, "");
    return Response.redirect(ownUrl(withNext(error.page, from), request.headers), 303);
  }
  const refusal = await toRefusal(error);
  const english = { ...refusal.details, message: refusal.message };
  const [{ status }, { message, ...details }] = [refusal, isForPerson ? restated(english) : english];
  const response = isNavigation(request) ? new Response(message, { status }) : problem(status, message, details);
  const seconds = details.retryAfterSeconds || (status === 503 && 5);
  if (seconds) response.headers.set("Retry-After", `${seconds}`);
  return response;
}

/** Nothing is stored unless the route's rule says so, where a reviewer sees it beside `access`. */
function setCaching({ headers, ok }: Response, cache = "no-store") {
  const own = headers.get("Cache-Control");
  if (own && own !== cache)
    log.error({ own }, "a handler's Cache-Control header was replaced: give it as `cache` in the rule of route()");
  headers.set("Cache-Control", ok ? cache : "no-store");
}

// Refused and not redirected: a client that followed would never learn that it sends its key in the clear.
const notOverTls = () => new AppError(403, msg("Use https."));

/**
 * Gives a request its id, turns a failure into a problem document, and sets the headers that all data gets.
 * A refusal is in English, unless `isForPerson`. `cache` is the Cache-Control of a successful answer.
 */
export function serve(
  request: Request,
  respond: () => Promise<Response>,
  { isForPerson = false, cache }: { isForPerson?: boolean; cache?: string } = {},
) {
  let end = () => {};
  const answered = new Promise<void>((resolve) => (end = resolve));
  const info = {
    ...describeRequest(request.headers),
    answered,
    language: isForPerson ? browserLanguage(request.headers) : undefined,
    path: new URL(request.url).pathname,
  };
  // A provider returns a person here with a GET.
  afterResponse({ mayHaveQueued: changesState(request.method) || request.url.includes("/api/auth/callback/") });
  return requestStore.run(info, async () => {
    const response = await refuseIfFlooding(request.headers)
      .then(() => (lacksTls(request.headers) ? Promise.reject(notOverTls()) : respond()))
      .finally(end)
      .catch((error) => answer(request, error, isForPerson));
    await countRefusal(request.headers, response.status);
    // The headers of a redirect cannot be changed, so that is copied.
    const sent = response.headers.has("location") ? new Response(response.body, response) : response;
    sent.headers.set("X-Request-Id", info.id);
    setCaching(sent, cache);
    sent.headers.set("Content-Security-Policy", DATA_CSP);
    return sent;
  });
}

interface RouteRule<A extends Access, Schema> extends Rule<A> {
  /** The path's parameters and the query, together. Leave it out if the handler reads neither. */
  input?: Schema;
  /** Accepts changes from other origins. Only for a public route that takes no cookie into account. */
  crossOrigin?: A extends "public" ? true : never;
  /** Answers CORS for the origins in API_CORS_ORIGINS. Export the handler as OPTIONS too. */
  cors?: A extends "public" ? true : never;
  /** The Cache-Control of a successful answer, in place of `no-store`. What needs a sign-in can only be `private`. */
  cache?: A extends "public" ? string : `private${string}`;
}

/** Makes a route handler, with the same checks as action(). A permission applies to the path's `[workspace]`. */
export function route<A extends Access, Schema extends z.ZodObject = z.ZodObject<Record<never, never>>>(
  rule: RouteRule<A, Schema>,
  handler: (
    scope: ScopeFor<A>,
    input: z.output<Schema>,
    request: NextRequest,
    viewer: ViewerFor<A>,
  ) => Promise<Response>,
) {
  return (request: NextRequest, context: { params: Promise<object> }) =>
    serve(
      request,
      async () => {
        if (rule.cors && request.method === "OPTIONS") return new Response(null, { status: 204 });
        if (changesState(request.method) && !rule.crossOrigin && !isSameOrigin(request.headers)) {
          throw new AppError(403, CROSS_ORIGIN_MESSAGE);
        }
        // An export is a GET, but it is audited and uses up a limit, so no other site may start one.
        if (rule.limit === "exports" && isLedFromElsewhere(request.headers))
          throw new AppError(
            403,
            msg("Another site led to this export, so it was refused. Start it from its page here."),
          );
        const { workspace, ...params } = { workspace: undefined, ...(await context.params) };
        const { scope, viewer } = await admit(rule, workspace);
        const given = { ...Object.fromEntries(request.nextUrl.searchParams), ...params };
        return handler(scope, rule.input ? parseInput(rule.input, given) : ({} as z.output<Schema>), request, viewer);
      },
      { isForPerson: isNavigation(request) || !(rule.crossOrigin || rule.cors), cache: rule.cache },
    ).then((response) => (rule.cors ? withCors(request, response) : response));
}
