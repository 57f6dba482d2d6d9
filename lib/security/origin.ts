import { config } from "../config";
import { env } from "../env";
import { isLoopback } from "../env-schema";
import { previewOrigins } from "../host";
import { msg } from "../i18n/marks.mjs";
import { cameOverHttp } from "./address";

export const CROSS_ORIGIN_MESSAGE = msg("This request did not come from one of our pages, so it was refused.");

export const changesState = (method: string) => !["GET", "HEAD", "OPTIONS"].includes(method);

/** Whether one of our own pages sent the request. It goes by APP_URL, never by a Host header. */
export function isSameOrigin(headers: Headers) {
  const origin = headers.get("origin");
  if (!origin) return headers.get("sec-fetch-site") === "same-origin";
  if (origin === env().APP_URL || previewOrigins().includes(origin)) return true;
  if (!URL.canParse(origin)) return false;
  // On a developer's machine, localhost and 127.0.0.1 are one server.
  const [theirs, ours] = [new URL(origin), new URL(env().APP_URL)];
  return isLoopback(ours) && isLoopback(theirs) && theirs.port === ours.port;
}

/** Whether a browser says that another site's page led to this, by a link for instance. A typed address or a program did not. */
export const isLedFromElsewhere = (headers: Headers) => /-site$/.test(headers.get("sec-fetch-site") ?? "");

export const lacksTls = (headers: Headers) => env().APP_URL.startsWith("https:") && cameOverHttp(headers);

export const appUrl = (path: string) => new URL(path, env().APP_URL).href;

/** Where to redirect this request: to APP_URL, unless it came to a preview. Mail keeps to APP_URL. */
export const ownUrl = (path: string, headers: Headers) =>
  new URL(
    path,
    previewOrigins().find((origin) => origin === `https://${headers.get("host")}`) ??
      previewOrigins()[0] ??
      env().APP_URL,
  ).href;

/** The page on which a workspace can lift its limits, if the product has one. */
export const upgradePath = (workspaceId: string) => config.pages.upgrade && `/w/${workspaceId}/${config.pages.upgrade}`;
