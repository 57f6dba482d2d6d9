import { cookies, headers } from "next/headers";
import type { Viewer } from "../guard/scope";
import { cookieName } from "../security/cookies";
import { LANGUAGE_COOKIE, languageFor } from "./request";

/** The language of the page that is being rendered. After an action, Next's cookies() has what it set, and the request's header does not. */
export async function languageOfPage(viewer?: Viewer | null) {
  return languageFor(await headers(), viewer, (await cookies()).get(cookieName(LANGUAGE_COOKIE))?.value ?? "");
}
