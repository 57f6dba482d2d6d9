"use server";

import { redirect } from "next/navigation";
import { action } from "../../guard/action";
import { requestLink } from "../links";
import { beginWait, cancelByCode, cancelByPasskey, completeRecovery, takeBack } from ".";
import {
  cancelWithCodeSchema,
  finishRecoverySchema,
  linkSchema,
  passkeySchema,
  requestLinkSchema,
  takeBackWithCodeSchema,
  takeBackWithPasskeySchema,
} from "../schema";
import { signInAs } from "../session";

const access = "public";

export const requestRecovery = action({ access, input: requestLinkSchema }, async (_scope, { email, next }) => {
  await requestLink("recover", email, next);
  redirect("/check-email");
});

export const startRecovery = action({ access, input: linkSchema }, async (_scope, { token }) => {
  await beginWait(token);
  redirect("/recovery/done?what=started");
});

export const finishRecovery = action({ access, input: finishRecoverySchema }, async (_scope, { token, password }) => {
  await signInAs(await completeRecovery(token, password), "email_link");
  redirect("/account/security?notice=recovered");
});

export const cancelRecoveryWithCode = action(
  { access, input: cancelWithCodeSchema },
  async (_scope, { email, code }) => {
    await cancelByCode(email, code);
    redirect("/recovery/done?what=cancelled");
  },
);

export const cancelRecoveryWithPasskey = action({ access, input: passkeySchema }, async (_scope, { credential }) => {
  await cancelByPasskey(credential);
  redirect("/recovery/done?what=cancelled");
});

export const takeBackWithCode = action({ access, input: takeBackWithCodeSchema }, async (_scope, { token, code }) => {
  await takeBack(token, { code });
  redirect("/sign-in?notice=email-restored");
});

export const takeBackWithPasskey = action(
  { access, input: takeBackWithPasskeySchema },
  async (_scope, { token, credential }) => {
    await takeBack(token, { credential });
    redirect("/sign-in?notice=email-restored");
  },
);
