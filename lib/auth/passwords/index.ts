import { unwrap } from "../../db/result";
import { service } from "../../db/service";
import { AppError, invalidField } from "../../errors";
import type { Viewer } from "../../guard/scope";
import { msg } from "../../i18n/marks.mjs";
import { isBreached } from "./breaches";
import { checkGuess } from "./guesses";
import { hashPassword, isOutdated, verifyPassword } from "./hash";
import { passwordProblem } from "./policy";
import { startSession } from "../session";

const findPassword = (email: string) => unwrap(service().rpc("find_password", { p_email: email }).maybeSingle());

export async function signInWithPassword(email: string, password: string) {
  const stored = await findPassword(email);
  if (!(await checkGuess("sign_in", email, "password", () => verifyPassword(password, stored?.hash))) || !stored) {
    throw new AppError(401, msg("The email address or the password is wrong."));
  }
  const session = await startSession(stored.user_id, "password", stored.hash);
  // Only now do we have the password that a better hash needs.
  if (isOutdated(stored.hash)) {
    const hashes = { p_old_hash: stored.hash, p_new_hash: await hashPassword(password) };
    await unwrap(service().rpc("rehash_password", { p_user_id: stored.user_id, ...hashes }));
  }
  return session;
}

/** Refuses, naming the field, unless this is the signed-in user's password. */
export async function checkOwnPassword({ email }: Viewer, password: string, field: string) {
  const stored = await findPassword(email);
  if (!(await checkGuess("confirm", email, "password", () => verifyPassword(password, stored?.hash)))) {
    throw invalidField(field, msg("That password is wrong."));
  }
}

/** The hash of a new password, once it has passed the policy. */
export async function acceptPassword(password: string, email: string) {
  const problem = passwordProblem(password, email);
  if (problem) throw invalidField("password", problem);
  if (await isBreached(password))
    throw invalidField("password", msg("This password has appeared in a data breach. Choose another."));
  return hashPassword(password);
}
