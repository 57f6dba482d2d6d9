import { Secret, TOTP } from "otpauth";
import { config } from "../../config";
import { unwrap } from "../../db/result";
import { service } from "../../db/service";
import { AppError, invalidField } from "../../errors";
import type { UserScope } from "../../guard/scope";
import { msg } from "../../i18n/marks.mjs";
import { decrypt, encrypt } from "../../security/encryption";
import { sha256 } from "../../security/tokens";

const COLUMN = "private.authenticators.secret";

async function findSecret(userId: string, isConfirmed: boolean) {
  const row = await unwrap(service().rpc("find_authenticator", { p_user_id: userId }).maybeSingle());
  return row?.is_confirmed === isConfirmed ? decrypt(row.secret, COLUMN, userId) : undefined;
}

/** The time step that a code belongs to. One step either side is allowed, for slow typing and drifting clocks. */
function stepOf(code: string, secret: string | undefined) {
  if (!secret || !/^\d{6}$/.test(code)) return undefined;
  const [totp, timestamp] = [new TOTP({ secret }), Date.now()];
  const drift = totp.validate({ token: code, timestamp, window: 1 });
  return drift === null ? undefined : totp.counter({ timestamp }) + drift;
}

// 120 bits each: too many to guess, so a fast hash will do.
export function newRecoveryCodes() {
  const codes = Array.from({ length: 10 }, () => new Secret({ size: 15 }).base32.toLowerCase());
  return { hashes: codes.map(sha256), shown: codes.map((code) => code.match(/.{6}/g)!.join("-")) };
}

export const beginAuthenticator = ({ db, userId }: UserScope) =>
  unwrap(db.rpc("begin_authenticator", { p_secret: encrypt(new Secret({ size: 20 }).base32, COLUMN, userId) }));

/** The key of a set-up that is not confirmed yet. Once it is, the key is never shown again. */
export const pendingKey = ({ userId }: UserScope) => findSecret(userId, false);

export const authenticatorUri = (secret: string, email: string) =>
  new TOTP({ issuer: config.name, label: email, secret }).toString();

/** Turns the authenticator on, and returns recovery codes unless the user has some already. */
export async function confirmAuthenticator(scope: UserScope, code: string) {
  const key = await pendingKey(scope);
  if (!key)
    throw new AppError(
      409,
      msg("This set-up was finished or dropped in another tab. The security page shows what is on."),
    );
  const step = stepOf(code, key);
  if (!step)
    throw invalidField("code", msg("That code is wrong. Check the key in your app, and the clock on your phone."));
  const { hashes, shown } = newRecoveryCodes();
  return (await unwrap(scope.db.rpc("confirm_authenticator", { p_step: step, p_recovery_hashes: hashes })))
    ? shown
    : [];
}

export async function replaceRecoveryCodes({ db }: UserScope) {
  const { hashes, shown } = newRecoveryCodes();
  await unwrap(db.rpc("replace_recovery_codes", { p_hashes: hashes }));
  return shown;
}

export async function spendAuthenticatorCode(userId: string, code: string) {
  const step = stepOf(code, await findSecret(userId, true));
  return step !== undefined && unwrap(service().rpc("spend_authenticator_step", { p_user_id: userId, p_step: step }));
}

export const spendRecoveryCode = (userId: string, code: string) =>
  unwrap(service().rpc("spend_recovery_code", { p_user_id: userId, p_hash: sha256(code) }));
