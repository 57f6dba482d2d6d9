// Getting an account back without its second factor, and stopping someone else who tries. docs/accounts.md has the story.
import { config } from "../../config";
import { unwrap } from "../../db/result";
import { service } from "../../db/service";
import { AppError, invalidField } from "../../errors";
import { msg } from "../../i18n/marks.mjs";
import { sha256 } from "../../security/tokens";
import { spendAuthenticatorCode, spendRecoveryCode } from "../methods/authenticator";
import { kindOfCode, wrongCode } from "../methods/codes";
import { deviceHash } from "../session/device";
import { checkGuess, clearLockout } from "../passwords/guesses";
import { addressOf } from "../links";
import { verifyPasskey } from "../methods/passkeys";
import { acceptPassword } from "../passwords";

const link = (token: string) => ({ p_token_hash: sha256(token) });

export const peekRecovery = (token: string) => unwrap(service().rpc("peek_recovery", link(token)).maybeSingle());

export async function beginWait(token: string) {
  const { waitSeconds, openSeconds } = config.recovery;
  await unwrap(
    service().rpc("start_recovery", { ...link(token), p_wait_seconds: waitSeconds, p_open_seconds: openSeconds }),
  );
}

/** Removes the factors, and sets a new password. Returns the user. */
export async function completeRecovery(token: string, password: string) {
  const email = await addressOf("recover", token);
  const fresh = { p_password_hash: await acceptPassword(password, email), p_device_hash: await deviceHash() };
  const userId = await unwrap(service().rpc("finish_recovery", { ...link(token), ...fresh }));
  await clearLockout(email);
  return userId;
}

/** With no user it is wrong, and is counted all the same, so that the answer tells nothing about an address. */
async function isFactorCode(what: "cancel" | "take_back", email: string, userId: string | null, code: string) {
  const who = userId ?? "00000000-0000-0000-0000-000000000000";
  // A recovery code cannot be guessed, so no count stands in its way, and the other side cannot lock it out.
  if (kindOfCode(code) === "recovery_code") return spendRecoveryCode(who, code);
  return checkGuess(what, email, "authenticator", () => spendAuthenticatorCode(who, code), {
    hasMailbox: what === "take_back",
  });
}

const cancel = (userId: string) => unwrap(service().rpc("cancel_recovery", { p_user_id: userId }));

export async function cancelByCode(email: string, code: string) {
  const userId = await unwrap(service().rpc("find_recovering", { p_email: email }));
  if (!(await isFactorCode("cancel", email, userId, code)))
    throw invalidField("code", msg("That code is wrong or used, or no recovery is under way for that address."));
  await cancel(userId);
}

export async function cancelByPasskey(credential: { id: string }) {
  if (!(await cancel(await verifyPasskey(credential))))
    throw new AppError(409, msg("No recovery is under way for that passkey's account."));
}

/** Returns the account to the address that an undo displaced, once the link's reader has shown one of its factors. */
export async function takeBack(token: string, proof: { code: string } | { credential: { id: string } }) {
  const email = await addressOf("take_back", token);
  const id = await unwrap(service().rpc("find_displaced", link(token)));
  if ("credential" in proof) await verifyPasskey(proof.credential, { id, email });
  else if (!(await isFactorCode("take_back", email, id, proof.code))) throw wrongCode();
  await unwrap(service().rpc("take_account_back", link(token)));
}
