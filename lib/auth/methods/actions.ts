"use server";

// Changes to how someone signs in. The database mails a notice of each, and ends their other sessions.
import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { z } from "zod";
import { unwrap } from "../../db/result";
import { idInput, noInput } from "../../fields";
import { action } from "../../guard/action";
import { withNext } from "../../security/redirect";
import { beginAuthenticator, confirmAuthenticator, replaceRecoveryCodes } from "./authenticator";
import { deviceHash } from "../session/device";
import { signInMethods } from ".";
import { msg } from "../../i18n/marks.mjs";
import { beginOAuth } from "../next-auth";
import { LINK } from "../providers/oauth";
import { registerPasskey, registrationOptions } from "./passkeys";
import { acceptPassword, checkOwnPassword } from "../passwords";
import {
  addPasskeySchema,
  authenticatorSchema,
  changePasswordSchema,
  codeSchema,
  providerSchema,
  renamePasskeySchema,
} from "../schema";

const SENSITIVE = { access: "user", recentAuth: true } as const;
const BY_FACTOR = { access: "user", recentAuth: "factor" } as const;

export const changePassword = action({ ...SENSITIVE, input: changePasswordSchema }, async (scope, input, viewer) => {
  if ((await signInMethods(scope)).password)
    await checkOwnPassword(viewer, input.currentPassword ?? "", "currentPassword");
  await unwrap(
    scope.db.rpc("change_password", {
      p_device_hash: await deviceHash(),
      p_password_hash: await acceptPassword(input.password, viewer.email),
    }),
  );
  refresh();
  return { message: msg("Your password is changed, and your other sessions have ended.") };
});

export const setUpAuthenticator = action(
  { ...BY_FACTOR, input: z.object({ next: z.string().optional() }) },
  async (scope, { next }) => {
    await beginAuthenticator(scope);
    redirect(withNext("/account/security/authenticator", next));
  },
);

const factorAdded = (what: string, codes: string[]) =>
  codes.length
    ? {
        message: `${what} ${msg("If you lose it, each recovery code below stands in for it once.")}`,
        reveal: codes,
      }
    : { message: `${what} ${msg("The recovery codes that you have stand in for it too.")}` };

export const turnOnAuthenticator = action({ ...BY_FACTOR, input: codeSchema }, async (scope, { code }) => {
  const codes = await confirmAuthenticator(scope, code);
  refresh();
  return factorAdded(msg("Your authenticator app is on."), codes);
});

export const turnOffAuthenticator = action({ ...BY_FACTOR, input: authenticatorSchema }, async ({ db }, { since }) => {
  await unwrap(db.rpc("remove_authenticator", { p_since: since }));
  refresh();
});

export const renewRecoveryCodes = action({ ...BY_FACTOR, input: noInput }, async (scope) => {
  const reveal = await replaceRecoveryCodes(scope);
  refresh();
  return { message: msg("Keep these somewhere safe. Any earlier codes no longer work."), reveal };
});

export const newPasskeyChallenge = action({ ...BY_FACTOR, input: noInput }, async (scope, _input, viewer) => ({
  data: await registrationOptions(scope, viewer),
}));

export const addPasskey = action(
  { ...BY_FACTOR, input: addPasskeySchema },
  async (scope, { name, credential }, viewer) => {
    const codes = await registerPasskey(scope, viewer, name, credential);
    refresh();
    return factorAdded(msg("Your passkey is added."), codes);
  },
);

export const renamePasskey = action({ access: "user", input: renamePasskeySchema }, async ({ db }, { id, name }) => {
  await unwrap(db.rpc("rename_passkey", { p_id: id, p_name: name }));
  refresh();
});

export const removePasskey = action({ ...BY_FACTOR, input: idInput }, async ({ db }, { id }) => {
  await unwrap(db.rpc("remove_passkey", { p_id: id }));
  refresh();
});

export const linkProvider = action({ ...SENSITIVE, input: providerSchema }, async (_scope, { provider }) => ({
  leaveTo: await beginOAuth(provider, LINK),
}));

export const unlinkProvider = action({ ...SENSITIVE, input: providerSchema }, async ({ db }, { provider }) => {
  await unwrap(db.rpc("unlink_identity", { p_provider: provider }));
  refresh();
});
