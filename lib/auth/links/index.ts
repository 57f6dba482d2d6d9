import type { config } from "../../config";
import { cookies } from "next/headers";
import { unwrap } from "../../db/result";
import { service } from "../../db/service";
import { AppError } from "../../errors";
import { msg } from "../../i18n/marks.mjs";
import { cookieName, cookieOptions } from "../../security/cookies";
import { sha256 } from "../../security/tokens";
import { readSessionCookie } from "../cookie";
import { deviceHash } from "../session/device";
import { clearLockout } from "../passwords/guesses";
import { limitLink } from "./limits";
import { acceptPassword } from "../passwords";

export type LinkPurpose = keyof typeof config.linkSeconds;

const SENT_TO = "link-sent-to";

export async function requestLink(purpose: LinkPurpose, email: string, next: string) {
  await limitLink(purpose, email);
  await unwrap(service().rpc("request_link", { p_kind: purpose, p_email: email, p_next: next }));
  // A cookie and not the query, so that the address stays out of the browser's history and out of logs.
  (await cookies()).set(cookieName(SENT_TO), email, { ...cookieOptions(), maxAge: 10 * 60 });
}

/** The address for which this browser has just asked for a link. */
export const lastAskedAddress = async () => (await cookies()).get(cookieName(SENT_TO))?.value;

export const isLinkFor = (token: string, userId: string) =>
  unwrap(service().rpc("is_link_for", { p_hash: sha256(token), p_user_id: userId }));

/** The address that a link was sent to, while the link is good. Looking does not spend it. */
export const peekLink = (purpose: LinkPurpose, token: string): Promise<string | null> =>
  unwrap(service().rpc("peek_token", { p_hash: sha256(token), p_purpose: purpose }));

export async function addressOf(purpose: LinkPurpose, token: string) {
  const email = await peekLink(purpose, token);
  if (!email) throw new AppError(410, msg("This link has expired or was already used. Ask for a new one."));
  return email;
}

export async function createAccount(token: string, name: string, password: string) {
  const email = await addressOf("sign_up", token);
  const hash = await acceptPassword(password, email);
  const userId = await unwrap(
    service().rpc("finish_sign_up", { p_token_hash: sha256(token), p_name: name, p_password_hash: hash }),
  );
  await clearLockout(email);
  return userId;
}

/** How many API keys and linked providers would outlive a reset by this link. */
export const standingAccess = (token: string) =>
  unwrap(
    service()
      .rpc("peek_standing_access", { p_token_hash: sha256(token) })
      .maybeSingle(),
  );

export async function replaceForgottenPassword(
  token: string,
  password: string,
  { endKeys = false, unlink = false } = {},
) {
  const email = await addressOf("reset_password", token);
  const hash = await acceptPassword(password, email);
  await unwrap(
    service().rpc("reset_password", {
      p_token_hash: sha256(token),
      p_password_hash: hash,
      p_device_hash: await deviceHash(),
      p_end_keys: endKeys,
      p_unlink: unlink,
    }),
  );
  // The failures were guesses at a password that no longer exists.
  await clearLockout(email);
}

export const spendSignInLink = (token: string) =>
  unwrap(service().rpc("spend_sign_in_link", { p_token_hash: sha256(token) }));

/** A new address counts only if this browser is signed in to the account. An undo needs the link alone. */
export async function spendEmailLink(change: "change_email" | "undo_email_change", token: string) {
  const link = { p_token_hash: sha256(token) };
  await unwrap(
    change === "change_email"
      ? service().rpc(change, { ...link, p_session_id: (await readSessionCookie())?.sessionId })
      : service().rpc(change, link),
  );
}
