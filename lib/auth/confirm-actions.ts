"use server";

// Further proof from someone who has a session: the second step of a sign-in, or re-authentication.
import { redirect } from "next/navigation";
import { noInput } from "../fields";
import { action } from "../guard/action";
import { msg } from "../i18n/marks.mjs";
import { confirmWithCode } from "./methods/codes";
import { verifyPasskey } from "./methods/passkeys";
import { checkOwnPassword } from "./passwords";
import { codeSchema, confirmPasswordSchema, passkeySchema } from "./schema";
import { confirmSession, mailCode } from "./session";

export const confirmCode = action({ access: "session", input: codeSchema }, async (_scope, { code, next }, viewer) => {
  await confirmWithCode(viewer, code);
  redirect(next);
});

export const confirmPasskey = action(
  { access: "session", input: passkeySchema },
  async (_scope, { credential, next }, viewer) => {
    await verifyPasskey(credential, viewer);
    await confirmSession(viewer, "passkey");
    redirect(next);
  },
);

export const confirmPassword = action(
  { access: "user", input: confirmPasswordSchema },
  async (_scope, { password, next }, viewer) => {
    await checkOwnPassword(viewer, password, "password");
    await confirmSession(viewer, "password");
    redirect(next);
  },
);

export const sendCode = action({ access: "session", input: noInput }, async (_scope, _input, viewer) => {
  await mailCode(viewer);
  // A session that is confined to a team is not told which factors its account has.
  const values = { email: viewer.email };
  return {
    message: viewer.onlyWorkspaceId
      ? msg("A code is on its way to {email}, unless you have an authenticator app. Use its code then.", values)
      : msg("A code is on its way to {email}.", values),
  };
});
