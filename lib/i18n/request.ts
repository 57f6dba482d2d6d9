import { NextRequest } from "next/server";
import type { Viewer } from "../guard/scope";
import { cookieName } from "../security/cookies";
import { acceptedLanguage, firstOffered, offeredLanguages } from "./languages";

export const LANGUAGE_COOKIE = "language";

/** The language in the browser's cookie, whether or not it is still offered. */
export function chosenInBrowser(headers: Headers) {
  const [name, cookie] = [cookieName(LANGUAGE_COOKIE), headers.get("cookie")];
  // Most browsers have none, and parsing their other cookies is not free.
  if (!cookie?.includes(`${name}=`)) return undefined;
  return new NextRequest("http://localhost", { headers: { cookie } }).cookies.get(name)?.value;
}

/** The language that a browser asks for, if there is a choice and it asks for one of them. */
export const browserLanguage = (headers: Headers, chosen = chosenInBrowser(headers)) =>
  offeredLanguages().length > 1
    ? (offeredLanguages().find((language) => language === chosen) ?? acceptedLanguage(headers.get("accept-language")))
    : undefined;

/** A person's own setting, then their browser's, then the default. A session that is confined to a team cannot change that setting, so there a choice in the browser wins. */
export const languageFor = (headers: Headers, viewer?: Viewer | null, chosen = chosenInBrowser(headers)) =>
  firstOffered(viewer?.onlyWorkspaceId && chosen, viewer?.language, browserLanguage(headers, chosen));
