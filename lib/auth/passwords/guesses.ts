import { config } from "../../config";
import { unwrap } from "../../db/result";
import { service } from "../../db/service";
import { msg } from "../../i18n/marks.mjs";
import { challenge, spendProof } from "../../security/proof";
import { hit, refund, thisAddress, tooMany } from "../../security/rate-limit";
import { sha256 } from "../../security/tokens";
import { deviceHash } from "../session/device";

const { max, windowSeconds } = config.rateLimits.guessesByAccount;
const { freeGuessesByAccount, freeGuessesByAddress } = config.proofOfWork;

/** Counted apart, so that a right password does not clear wrong codes, and a stranger does not block re-authentication. */
type Guessed = "sign_in" | "code" | `recovery ${string}` | "confirm" | "cancel" | "take_back";

// By mail address, not by user id, so that an unknown address locks just as a known one does.
const sharedKey = (what: Guessed, email: string) => sha256(`${what}:${email}`);

/** A device that the user has signed in from has a count of its own, so a stranger's failures do not shut it out. */
async function counterFor(what: Guessed, email: string) {
  const device = await deviceHash();
  const isKnown = await unwrap(service().rpc("is_known_device", { p_email: email, p_device_hash: device }));
  return { isKnown, key: sharedKey(what, isKnown ? `${email} ${device}` : email) };
}

export const lockoutKey = async (what: Guessed, email: string) => (await counterFor(what, email)).key;

const release = (key: string, wasRight: boolean) =>
  unwrap(service().rpc("release_guess", { p_key: key, p_was_right: wasRight }));

export const clearLockout = async (email: string) =>
  Promise.all([email, `${email} ${await deviceHash()}`].map((subject) => release(sharedKey("sign_in", subject), true)));

export const recordFailure = (email: string, method: string, locked = false, sessionId?: string) =>
  unwrap(
    service().rpc("record_failed_sign_in", {
      p_email: email,
      p_method: method,
      p_locked: locked,
      p_session_id: sessionId,
    }),
  );

const SUSPICIOUS = msg(
  "There have been several failed tries, so a password now needs JavaScript or a few minutes' wait.",
);

/** Counts a guess as failed, or refuses it. A proof of work buys no more guesses: it makes the last few cost something. */
async function claim(key: string, byAddress: boolean, form?: string) {
  const isFree = !form || (await spendProof(form));
  const address = byAddress ? await hit("guessesByAddress", thisAddress()) : undefined;
  try {
    if (address?.isOver) throw tooMany(address.waitSeconds);
    if (!isFree && address && address.hits > freeGuessesByAddress) throw await challenge(form, SUSPICIOUS);
    const limits = { p_max: max, p_window_seconds: windowSeconds, p_free: isFree ? undefined : freeGuessesByAccount };
    const claimed = await unwrap(
      service()
        .rpc("claim_guess", { p_key: key, ...limits })
        .single(),
    );
    if (claimed.wait_seconds) throw tooMany(claimed.wait_seconds);
    if (claimed.needs_proof) throw await challenge(form!, SUSPICIOUS);
    return claimed;
  } catch (error) {
    // A try that was never checked costs the address nothing.
    if (address) await refund("guessesByAddress", thisAddress());
    throw error;
  }
}

/**
 * Checks a guess at a secret, under the limits by account and by address. Only wrong guesses use them up.
 * A known device, and a caller who `hasMailbox`, are spared the limit by address, which others may have used up.
 */
export async function checkGuess(
  what: Guessed,
  email: string,
  method: string,
  isRight: () => Promise<boolean>,
  { hasMailbox, sessionId }: { hasMailbox?: boolean; sessionId?: string } = {},
) {
  const { key, isKnown } = await counterFor(what, email);
  const byAddress = !isKnown && !hasMailbox;
  const { is_last } = await claim(key, byAddress, what === "sign_in" && !isKnown ? `password ${email}` : undefined);

  const undo = (wasRight: boolean) =>
    Promise.all([release(key, wasRight), byAddress && refund("guessesByAddress", thisAddress())]);
  const right = await isRight().catch(async (error) => {
    await undo(false);
    throw error;
  });
  if (right) await undo(true);
  else await recordFailure(email, method, is_last, sessionId);
  return right;
}
