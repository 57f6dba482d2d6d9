import { config } from "../config";
import { unwrap } from "../db/result";
import { service } from "../db/service";
import { limit, refund, thisAddress, tooMany } from "../security/rate-limit";
import { sha256 } from "../security/tokens";
import { deviceHash } from "./device";

const { max, windowSeconds } = config.rateLimits.guessesByAccount;

/** Counted apart, so that a right password does not clear wrong codes, and a stranger does not block re-authentication. */
type Guessed = "sign_in" | "code" | `recovery ${string}` | "confirm";

// By mail address, not by user id, so that an unknown address locks just as a known one does.
const sharedKey = (what: Guessed, email: string) => sha256(`${what}:${email}`);

/** A device that the user has signed in from has a count of its own, so a stranger's failures do not shut it out. */
export async function lockoutKey(what: Guessed, email: string) {
  const device = await deviceHash();
  const isKnown = await unwrap(service().rpc("is_known_device", { p_email: email, p_device_hash: device }));
  return sharedKey(what, isKnown ? `${email} ${device}` : email);
}

const release = (key: string, wasRight: boolean) =>
  unwrap(service().rpc("release_guess", { p_key: key, p_was_right: wasRight }));

export const clearLockout = async (email: string) =>
  Promise.all([email, `${email} ${await deviceHash()}`].map((subject) => release(sharedKey("sign_in", subject), true)));

export const recordFailure = (email: string, method: string, locked = false) =>
  unwrap(service().rpc("record_failed_sign_in", { p_email: email, p_method: method, p_locked: locked }));

/** Checks a guess at a secret, under the limits by account and by address. Only wrong guesses use them up. */
export async function checkGuess(what: Guessed, email: string, method: string, isRight: () => Promise<boolean>) {
  const key = await lockoutKey(what, email);
  await limit("guessesByAddress", thisAddress());
  const claim = await unwrap(
    service().rpc("claim_guess", { p_key: key, p_max: max, p_window_seconds: windowSeconds }).single(),
  );
  if (claim.wait_seconds) throw tooMany(claim.wait_seconds);

  const undo = (wasRight: boolean) => Promise.all([release(key, wasRight), refund("guessesByAddress", thisAddress())]);
  const right = await isRight().catch(async (error) => {
    await undo(false);
    throw error;
  });
  if (right) await undo(true);
  else await recordFailure(email, method, claim.is_last);
  return right;
}
