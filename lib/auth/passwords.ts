import { unwrap } from "../db/result";
import { service } from "../db/service";
import { AppError, invalidField } from "../errors";
import { checkGuess } from "./guesses";
import { hashPassword, verifyPassword } from "./password-hash";
import { passwordProblem } from "./password-policy";
import { startSession } from "./session";

export async function signInWithPassword(email: string, password: string) {
  const stored = await unwrap(service().rpc("find_password", { p_email: email }).maybeSingle());
  if (!(await checkGuess(email, "password", () => verifyPassword(password, stored?.hash))) || !stored) {
    throw new AppError(401, "The email address or the password is wrong.");
  }
  return startSession(stored.user_id, "password");
}

/** The hash of a new password, once it has passed the policy. */
export async function acceptPassword(password: string, email: string) {
  const problem = passwordProblem(password, email);
  if (problem) throw invalidField("password", problem);
  return hashPassword(password);
}
