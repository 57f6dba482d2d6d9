import { type NextRequest, NextResponse } from "next/server";
import { env } from "../env";
import { AppError } from "../errors";
import { languageFor } from "../i18n/request";
import { log } from "../log";
import { outside } from "../outside";
import { workspaceIn } from "../request";
import { vetActionRequest } from "./action-request";
import { describeCaller } from "./caller";
import { cookieName, lastWorkspaceCookie, SESSION_COOKIE, WORKSPACE_COOKIE } from "./cookies";
import { pageCsp } from "./headers";
import { limitLocally } from "./local-limit";
import { appUrl, changesState, CROSS_ORIGIN_MESSAGE, isSameOrigin, lacksTls, ownUrl } from "./origin";
import { withNext } from "./redirect";

const PRIVATE_PAGES = /^\/(dashboard|w|account|confirm|device)(\/|$)/;

const WEBHOOK_HINT =
  "If a webhook sent this, put its route under /api, or list its path under `webhookPaths` in lib/outside.ts.";

/** Every change is taken for a form of ours, except at a listed path. A call of a server action is one even there. */
const isFormPost = ({ method, headers, nextUrl }: NextRequest) =>
  changesState(method) &&
  (headers.has("next-action") || !outside.webhookPaths?.some((path) => path === nextUrl.pathname));

/** Why a request may go no further, in English, if it may not. */
async function refusalOf(request: NextRequest) {
  const { headers, nextUrl } = request;
  try {
    await limitLocally("pages", headers);
    if (nextUrl.searchParams.get("q")) await limitLocally("searches", headers);
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    return new Response(error.message, {
      status: 429,
      headers: { "Retry-After": `${error.details.retryAfterSeconds}` },
    });
  }
  if (!isFormPost(request)) return undefined;
  return isSameOrigin(headers) ? vetActionRequest(request) : new Response(CROSS_ORIGIN_MESSAGE, { status: 403 });
}

/** The catalogues are loaded only for a refusal. */
async function translated(refusal: Response, headers: Headers) {
  const t = (await import("../i18n/translator")).translatorFor(languageFor(headers));
  return new Response(t.restate(await refusal.text()), refusal);
}

async function respond(request: NextRequest, passedOn: Record<string, string>) {
  const { pathname, search } = request.nextUrl;
  if (lacksTls(request.headers)) return NextResponse.redirect(env().APP_URL + pathname + search, 308);
  const refusal = await refusalOf(request);
  if (refusal) {
    const line = {
      ...(await describeCaller(request.headers)),
      requestId: passedOn["x-request-id"],
      path: pathname,
      status: refusal.status,
      ...(refusal.status !== 429 && { hint: WEBHOOK_HINT }),
    };
    log.warn(line, changesState(request.method) ? "form refused" : "page refused");
    return translated(refusal, request.headers);
  }
  if (
    !changesState(request.method) &&
    PRIVATE_PAGES.test(pathname) &&
    !request.cookies.has(cookieName(SESSION_COOKIE))
  ) {
    // A courtesy. The page's own guard is what keeps it private.
    return NextResponse.redirect(ownUrl(withNext("/sign-in", pathname + search), request.headers));
  }

  const headers = new Headers(request.headers);
  for (const [name, value] of Object.entries({ ...passedOn, "x-path": pathname + search })) headers.set(name, value);
  // Next compares Origin with this header, which a proxy may set wrongly. The origin is already checked above.
  if (isFormPost(request)) headers.set("x-forwarded-host", new URL(headers.get("origin") ?? appUrl("/")).host);
  const response = NextResponse.next({ request: { headers } });

  const workspace = workspaceIn(pathname);
  const name = cookieName(WORKSPACE_COOKIE);
  if (workspace && request.method === "GET" && workspace !== request.cookies.get(name)?.value) {
    response.cookies.set(lastWorkspaceCookie(workspace));
  }
  return response;
}

/** Gives a page its CSP and request id. It decides nobody's access. */
export async function preparePage(request: NextRequest) {
  const nonce = Buffer.from(crypto.getRandomValues(new Uint8Array(16))).toString("base64");
  // Next finds the nonce in the request's copy of the policy, and puts it on its scripts.
  const headers = {
    "content-security-policy": pageCsp(nonce, process.env.NODE_ENV === "development"),
    "x-request-id": crypto.randomUUID(),
  };
  const response = await respond(request, headers);
  for (const [name, value] of Object.entries(headers)) response.headers.set(name, value);
  return response;
}
