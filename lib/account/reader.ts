// A person's language and time zone.
import { cookies } from "next/headers";
import { z } from "zod";
import { unwrap } from "../db/result";
import { isZone } from "../fields";
import type { PublicScope, UserScope } from "../guard/scope";
import { offeredLanguages } from "../i18n/languages";
import { msg } from "../i18n/marks.mjs";
import { LANGUAGE_COOKIE } from "../i18n/request";
import { cookieName, cookieOptions } from "../security/cookies";

// In both, an empty choice leaves it to the browser.
export const languageSchema = z.object({
  language: z.string().refine((tag) => !tag || offeredLanguages().includes(tag), msg("That language is not offered.")),
});

export const zoneSchema = z.object({
  zone: z
    .string()
    .max(64)
    .refine((zone) => !zone || isZone(zone), msg("That is not a time zone.")),
});

/** The cookie serves while they are signed out. A session that is whole stores it for every browser, and for their mails. */
export async function chooseLanguage({ db, userId }: PublicScope, language: string) {
  const saved = userId && (await db.rpc("choose_reader_settings", { p_language: language }));
  if (saved && saved.error && ![401, 403].includes(saved.status)) await unwrap(Promise.resolve(saved));
  (await cookies()).set(cookieName(LANGUAGE_COOKIE), language, {
    ...cookieOptions(),
    maxAge: language ? 400 * 86_400 : 0,
  });
}

export const chooseZone = ({ db }: UserScope, zone: string) =>
  unwrap(db.rpc("choose_reader_settings", { p_zone: zone }));

export const noteBrowserZone = ({ db }: UserScope, zone: string) =>
  unwrap(db.rpc("note_browser_zone", { p_zone: zone }));
