import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { config } from "@/lib/config";
import { sha256 } from "@/lib/security/tokens";
import { withClient } from "@/scripts/db/connect";
import { migrate } from "@/scripts/db/migrate";
import { withScratchDatabase } from "@/scripts/db/scratch";
import { addPasskeyRow, addSession, insert, makeUser, rpc, serviceRole, sql } from "@/tests/support/data";

test("a newly migrated database has no account, and so no admin", async () => {
  const { rows } = await withScratchDatabase(async ({ databaseUrl }) => {
    await migrate(databaseUrl);
    return withClient(databaseUrl, (client) => client.query("select email from public.users"));
  });
  expect(rows).toEqual([]);
});

const PASSWORD = { p_password_hash: "new", p_device_hash: "x" };
const authenticator = ({ id }, confirmed_at) =>
  insert("private.authenticators", { user_id: id, secret: "x", confirmed_at });

test("one function makes every session, and holds each way in to suspension and to the second factor", async () => {
  const makers = "select proname from pg_proc where prosrc ~* 'insert\\s+into\\s+(public\\.)?sessions\\M'";
  expect(await sql(makers)).toEqual([{ proname: "start_session" }]);
  const writers = "select r from unnest($1::text[]) r where has_any_column_privilege(r, 'public.sessions', 'insert')";
  expect(await sql(writers, ["anon", "authenticated", "service_role"])).toEqual([]);

  for (const p_method of ["password", "email_link", "sign_up", "github", "oidc", "team_provider", "passkey"]) {
    const user = await makeUser();
    await insert("private.passwords", { user_id: user.id, hash: "x" });
    await authenticator(user, "now");
    const start = () =>
      rpc(serviceRole(), "start_session", {
        p_user_id: user.id,
        p_method,
        p_password_hash: "x",
        p_lockout_key: "",
        p_risk: {},
        p_client: { device: "Test", deviceHash: "x", network: "n" },
        p_limits: config.session,
      });
    // A passkey is two factors by itself.
    const pending = p_method === "passkey" ? null : "second_factor";
    expect((await start()).body, p_method).toMatchObject([{ pending }]);
    await sql("update users set suspended_at = now() where id = $1", user.id);
    expect((await start()).status, p_method).toBe(403);
  }
});

async function byLink(purpose, { id, email }) {
  const hash = sha256(randomUUID());
  await insert("private.email_tokens", { hash, purpose, email, user_id: id, expires_at: "infinity" });
  return { ...PASSWORD, p_token_hash: hash };
}

/** Each prepares a user who has a passkey, and gives the function's arguments, and its caller if that is not the user. */
const CHANGES = {
  change_password: async () => [PASSWORD],
  reset_password: async (user) => [await byLink("reset_password", user), serviceRole()],
  async finish_recovery(user) {
    await insert("private.recoveries", {
      user_id: user.id,
      email: user.email,
      open_between: "[2020-01-01,2200-01-01)",
    });
    return [await byLink("recover", user), serviceRole()];
  },
  confirm_authenticator: async (user) => (await authenticator(user, null), [{ p_step: 1, p_recovery_hashes: [] }]),
  remove_authenticator: async (user) => (await authenticator(user, "now"), [{}]),
  replace_recovery_codes: async () => [{ p_hashes: ["x"] }],
  add_passkey: async () => [{ p_name: "x", p_credential_id: randomUUID(), p_public_key: "x", p_counter: 0 }],
  remove_passkey: async (user) => [{ p_id: (await addPasskeyRow(user)).id }],
  link_identity: async ({ id, sessionId }) => [
    { p_session_id: sessionId, p_provider: "oidc", p_subject: id },
    serviceRole(),
  ],
  async unlink_identity({ id }) {
    await insert("private.identities", { provider: "oidc", subject: id, user_id: id });
    return [{ p_provider: "oidc" }];
  },
};

test("every change to a password, a factor or a linked provider ends the user's other sessions", async () => {
  for (const [name, prepare] of Object.entries(CHANGES)) {
    const user = await makeUser({ session: { assurance: 2 } });
    const [other] = [await addSession(user.id), await addPasskeyRow(user)];
    const [args, caller = user] = await prepare(user);
    expect(await rpc(caller, name, args), name).toMatchObject({ ok: true });
    expect(await sql("select from sessions where id = $1", other.sessionId), name).toEqual([]);
  }
});
