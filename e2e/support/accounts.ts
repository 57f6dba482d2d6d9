// Whole steps in the life of an account, through the app's own actions and mails.
import { expect } from "@playwright/test";
import { newEmail, sql } from "@/tests/support/data";
import { act, actProven } from "./http";
import { mailAfter, mailTo } from "./mail";
import { NEW_PASSWORD } from "./people";

/** Asks a mail form for a link, and returns its token. */
const tokenFrom = async (action, subject, email) =>
  (await mailAfter(email, subject, () => actProven(action, { email }))).token;

export const signInByLink = async (email) =>
  act("signInWithLink", { token: await tokenFrom("requestSignInLink", /sign-in link/, email) });

/** Sets NEW_PASSWORD from the mailbox, and signs in with it. */
export async function resetAndSignIn(email, options = {}) {
  const token = await tokenFrom("forgotPassword", /Reset your/, email);
  expect((await act("resetPassword", { token, password: NEW_PASSWORD, ...options })).status).toBe(303);
  return act("signIn", { email, password: NEW_PASSWORD });
}

/** Moves the account to a new address. Gives that, and the token that the old one can undo it with. */
export async function moveAddress(as) {
  const email = newEmail();
  await act("requestEmailChange", { email }, { as });
  const { token } = await mailTo(email);
  const undo = await mailAfter(as.email, /address was changed/, () => act("confirmEmailChange", { token }, { as }));
  return { email, undoToken: undo.token };
}

export const recoveryToken = (email) => tokenFrom("requestRecovery", /Recover your/, email);

export const startRecovery = async (email) =>
  expect((await act("startRecovery", { token: await recoveryToken(email) })).status).toBe(303);

/** Moves the user's recovery, and the mail that waits for its end, so many hours into the past. */
export async function waitHours({ id }, hours) {
  await sql(
    `update private.recoveries set open_between = tstzrange(lower(open_between) - $2::interval, upper(open_between) - $2::interval)
     where user_id = $1 and not isempty(open_between)`,
    id,
    `${hours} hours`,
  );
  await sql(
    `select graphile_worker.reschedule_jobs(array[id], run_at => run_at - $2::interval) from graphile_worker.jobs where key = 'recovery:' || $1`,
    id,
    `${hours} hours`,
  );
}
