import { randomUUID } from "node:crypto";
import { expect, test } from "@playwright/test";
import { sha256 } from "@/lib/security/tokens";
import { addInvitation, addKey, insert, makeTeam, newEmail, rpc, serviceRole, times } from "@/tests/support/data";
import { act, http } from "../support/http";
import { giveAuthenticator, makePerson } from "../support/people";

async function mailedToken(purpose, email, user_id?) {
  const token = randomUUID();
  await insert("private.email_tokens", { hash: sha256(token), purpose, email, user_id, expires_at: "infinity" });
  return token;
}

// Rate limits would stop most of these before they met, so those go straight to the database's own function.
const direct = (name, args) => async () => {
  const { ok, body } = await rpc(serviceRole(), name, args);
  return ok && body !== false;
};

/** Each makes one secret, and returns one try at using it. */
const SECRETS = {
  "sign-up link": async () =>
    direct("finish_sign_up", {
      p_token_hash: sha256(await mailedToken("sign_up", newEmail())),
      p_name: "x",
      p_password_hash: "x",
    }),
  "reset link": async ({ id, email }) =>
    direct("reset_password", {
      p_token_hash: sha256(await mailedToken("reset_password", email, id)),
      p_device_hash: "x",
      p_password_hash: "x",
    }),
  async "sign-in link"({ id, email }) {
    const token = await mailedToken("sign_in", email, id);
    return async () => (await act("signInWithLink", { token })).status === 303;
  },
  "authenticator code": async (user) => (
    await giveAuthenticator(user),
    direct("spend_authenticator_step", { p_user_id: user.id, p_step: 1 })
  ),
  async "recovery code"(user) {
    await giveAuthenticator(user);
    await insert("private.recovery_codes", { user_id: user.id, hash: "x" });
    return direct("spend_recovery_code", { p_user_id: user.id, p_hash: "x" });
  },
  async "mailed code"({ sessionId }) {
    await insert("private.email_codes", { session_id: sessionId, hash: "x", expires_at: "infinity" });
    return direct("spend_email_code", { p_session_id: sessionId, p_hash: "x" });
  },
  async invitation(as) {
    const owner = await makePerson();
    const token = await addInvitation(await makeTeam(owner), owner, as.email);
    return async () => (await rpc(as, "accept_invitation", { p_token_hash: sha256(token) })).ok;
  },
  async "refresh token"(user) {
    const { secret } = await addKey(user, [], { kind: "device", name: "cli" });
    const body = () => new URLSearchParams({ grant_type: "refresh_token", client_id: "cli", refresh_token: secret });
    return async () => (await http("/api/oauth/token", { method: "POST", body: body() })).ok;
  },
};

for (const [name, make] of Object.entries(SECRETS)) {
  test(`fifty simultaneous uses of one ${name} give one success`, async () => {
    expect((await times(50, await make(await makePerson()))).filter(Boolean)).toHaveLength(1);
  });
}
