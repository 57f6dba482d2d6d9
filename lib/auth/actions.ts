"use server";

import { redirect } from "next/navigation";
import { noInput } from "../fields";
import { action } from "../guard/action";
import { clearSessionCookie, writeSessionCookie } from "./cookie";
import { createAccount, replaceForgottenPassword, requestLink } from "./links";
import { signInThroughNextAuth } from "./next-auth";
import { finishSignUpSchema, requestLinkSchema, resetPasswordSchema, signInSchema } from "./schema";
import { endSession, startSession } from "./session";

export const signUp = action({ access: "public", input: requestLinkSchema }, async (_scope, { email, next }) => {
  await requestLink("sign_up", email, next);
  redirect("/check-email");
});

export const finishSignUp = action({ access: "public", input: finishSignUpSchema }, async (_scope, input) => {
  const userId = await createAccount(input.token, input.name, input.password);
  await writeSessionCookie(await startSession(userId, "sign_up"));
  redirect(input.next);
});

export const signIn = action({ access: "public", input: signInSchema }, async (_scope, { email, password, next }) => {
  await signInThroughNextAuth(email, password);
  redirect(next);
});

// Public, so that a session in any state can be ended.
export const signOut = action({ access: "public", input: noInput }, async () => {
  await endSession();
  await clearSessionCookie();
  redirect("/sign-in?notice=signed-out");
});

export const forgotPassword = action(
  { access: "public", input: requestLinkSchema },
  async (_scope, { email, next }) => {
    await requestLink("reset_password", email, next);
    redirect("/check-email");
  },
);

export const resetPassword = action({ access: "public", input: resetPasswordSchema }, async (_scope, input) => {
  await replaceForgottenPassword(input.token, input.password);
  redirect("/sign-in?notice=password-reset");
});
