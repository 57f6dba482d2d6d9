"use server";

import { redirect } from "next/navigation";
import { AppError } from "../errors";
import { noInput } from "../fields";
import { action } from "../guard/action";
import { withNext } from "../security/redirect";
import { clearSessionCookie } from "./cookie";
import { createAccount, replaceForgottenPassword, requestLink, spendSignInLink } from "./links";
import { beginOAuth, signInThroughNextAuth } from "./next-auth";
import { authenticationOptions, verifyPasskey } from "./methods/passkeys";
import {
  finishSignUpSchema,
  linkSchema,
  nextSchema,
  passkeySchema,
  providerSchema,
  requestLinkSchema,
  resetPasswordSchema,
  signInSchema,
} from "./schema";
import { endSession, signInAs } from "./session";

export const signUp = action({ access: "public", input: requestLinkSchema }, async (_scope, { email, next }) => {
  await requestLink("sign_up", email, next);
  redirect(withNext("/check-email", next));
});

export const finishSignUp = action({ access: "public", input: finishSignUpSchema }, async (_scope, input) => {
  const userId = await createAccount(input.token, input.name, input.password);
  await signInAs(userId, "sign_up");
  redirect(input.next);
});

export const signIn = action({ access: "public", input: signInSchema }, async (_scope, { email, password, next }) => {
  await signInThroughNextAuth(email, password).catch((error) => {
    if (!(error instanceof AppError && error.status === 429)) throw error;
    const link = { href: withNext("/sign-in/email", next), label: "Or sign in now, by a mailed link." };
    throw new AppError(429, error.message, { ...error.details, link });
  });
  redirect(next);
});

export const requestSignInLink = action(
  { access: "public", input: requestLinkSchema },
  async (_scope, { email, next }) => {
    await requestLink("sign_in", email, next);
    redirect(withNext("/check-email", next));
  },
);

export const signInWithLink = action({ access: "public", input: linkSchema }, async (_scope, { token, next }) => {
  await signInAs(await spendSignInLink(token), "email_link");
  redirect(next);
});

export const signInWithProvider = action(
  { access: "public", input: providerSchema },
  async (_scope, { provider, next }) => ({
    leaveTo: await beginOAuth(provider, next),
  }),
);

export const passkeyChallenge = action({ access: "public", input: noInput }, async () => ({
  data: await authenticationOptions(),
}));

export const signInWithPasskey = action(
  { access: "public", input: passkeySchema },
  async (_scope, { credential, next }) => {
    await signInAs(await verifyPasskey(credential), "passkey");
    redirect(next);
  },
);

// Public, so that a session in any state can be ended.
export const signOut = action({ access: "public", input: nextSchema }, async (_scope, { next }) => {
  await endSession();
  await clearSessionCookie();
  redirect(withNext("/sign-in?notice=signed-out", next));
});

export const forgotPassword = action(
  { access: "public", input: requestLinkSchema },
  async (_scope, { email, next }) => {
    await requestLink("reset_password", email, next);
    redirect(withNext("/check-email", next));
  },
);

export const resetPassword = action({ access: "public", input: resetPasswordSchema }, async (_scope, input) => {
  await replaceForgottenPassword(input.token, input.password, input);
  redirect(withNext("/sign-in?notice=password-reset", input.next));
});
