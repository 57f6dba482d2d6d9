// Next answers any failed page with a 500 that is blank until its scripts have run, and offers no other status.
// A page that failed because the database is away or busy is answered here instead, on Node's own response.
import { subscribe } from "node:diagnostics_channel";
import type { IncomingMessage, ServerResponse } from "node:http";
import escape from "escape-html";
import type { AppError } from "../errors";
import { languageFor } from "../i18n/request";
import { translatorFor } from "../i18n/translator";
import type { Translator } from "../i18n/types";
import { singleton } from "../singleton";

// Next gives onRequestError() the request's own headers, and nothing else that leads to its response.
const responses = singleton("open-responses", () => new WeakMap<object, ServerResponse>());

export const trackResponses = () =>
  subscribe("http.server.request.start", (message) => {
    const { request, response } = message as { request: IncomingMessage; response: ServerResponse };
    responses.set(request.headers, response);
  });

const STYLE =
  "html{color-scheme:light dark}body{font:15px/1.6 system-ui,sans-serif;max-width:28rem;margin:25vh auto;padding:0 1rem;text-align:center}h1{font-size:1.25rem}";

const pageFor = (t: Translator, message: string, reference: string, nonce: string) =>
  `<!doctype html><html lang="${t.language}" dir="${t.direction}"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(t("Something went wrong"))}</title><style nonce="${escape(nonce)}">${STYLE}</style><main><h1>${escape(t("We could not load this page"))}</h1>
<p>${escape(t.restate(message))}</p><p><a href="">${escape(t("Try again"))}</a></p><p><small>${escape(t("Reference: {digest}", { digest: reference }))}</small></p></main></html>`;

/** Does nothing once Next has begun to answer. */
export function answerOutage(error: unknown, headers: NodeJS.Dict<string | string[]>) {
  // Each of Next's bundles has its own copy of the class.
  const { status, message, details, digest = "" } = error as Partial<AppError> & { digest?: string };
  const response = responses.get(headers);
  // Next's router, which asks with one of these headers, shows app/error.tsx.
  if (status !== 503 || !message || !response || response.headersSent || headers.rsc || headers["next-action"]) return;

  const nonce = /'nonce-([^']+)'/.exec(`${response.getHeader("content-security-policy")}`)?.[1] ?? "";
  response.writeHead(503, {
    "Content-Type": "text/html; charset=utf-8",
    "Cache-Control": "no-store",
    "Retry-After": `${details?.retryAfterSeconds ?? 5}`,
  });
  const asked = new Headers({
    cookie: `${headers.cookie ?? ""}`,
    "accept-language": `${headers["accept-language"] ?? ""}`,
  });
  response.end(pageFor(translatorFor(languageFor(asked)), message, digest, nonce));
  // Next goes on to send its own answer, which would throw.
  for (const name of ["setHeader", "appendHeader", "removeHeader", "writeHead", "flushHeaders", "write", "end"])
    Object.assign(response, { [name]: () => response });
}
