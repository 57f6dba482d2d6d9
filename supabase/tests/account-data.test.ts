import { randomUUID } from "node:crypto";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { exportAccount } from "@/lib/account/export";
import { insert, join, makeTeam, makeUser, rpc, scopeOf, sql, value } from "@/tests/support/data";
import { exposedTables, makeTenant, withRows } from "./probe";

const SECRET = "s3cr3t";

/** Each private table that holds a user's rows: a sample, and how the export shows it, unless it is only secrets or bookkeeping. */
const PRIVATE = {
  passwords: { row: { hash: SECRET }, shown: { password: true } },
  authenticators: { row: { secret: SECRET, confirmed_at: "now" }, shown: { authenticator: true } },
  recovery_codes: { row: { hash: SECRET }, shown: { recoveryCodes: 1 } },
  passkeys: {
    row: { name: "Key", credential_id: randomUUID, public_key: SECRET, counter: 0 },
    shown: { passkeys: [{ name: "Key" }] },
  },
  identities: { row: { provider: "oidc", subject: randomUUID }, shown: { identities: ["oidc"] } },
  sign_ins: { row: { device_hash: SECRET, network: "n" }, shown: { networks: ["n"] } },
  former_addresses: { row: { email: "former@example.test" }, recovery: { formerAddresses: ["former@example.test"] } },
  recoveries: { row: { email: "x", open_between: "empty" }, recovery: { askedAt: expect.any(String) } },
  audit_chains: {},
  counters: {},
  // A copy of a file that they uploaded, which goes after a day.
  row_imports: {},
  past_invitations: {},
  last_workspaces: {},
  // The export has them under `reader`, as the viewer does.
  reader_settings: {},
  // feature:inbox {
  // Pointers at a team's rows, and which of them are mailed.
  inbox_items: {},
  inbox_settings: {},
  inbox_tokens: {},
  // feature:inbox }
  // feature:sso {
  // A team's own records of a person, which its provider sent.
  sso_identities: {},
  scim_users: {},
  // feature:sso }
  email_tokens: { row: { hash: () => SECRET + randomUUID(), purpose: "sign_in", email: "x", expires_at: "now" } },
};

async function userWithEverything() {
  const user = await withRows(await makeUser({ session: { assurance: 2 } }));
  for (const [table, { row }] of Object.entries(PRIVATE)) {
    if (!row) continue;
    const values = Object.entries(row).map(([name, value]) => [name, typeof value === "function" ? value() : value]);
    await insert(`private.${table}`, { user_id: user.id, ...Object.fromEntries(values) });
  }
  return user;
}

test("every private table with a user's rows is accounted for here", async () => {
  const tables = await sql(
    "select table_name from information_schema.columns where table_schema = 'private' and column_name = 'user_id' and table_name in (select tablename from pg_tables)",
  );
  expect(tables.map((row) => row.table_name).sort()).toEqual(Object.keys(PRIVATE).sort());
});

test("the export has rows from every table, all of them, and no secret or stranger", async () => {
  const [user, stranger] = [await userWithEverything(), await userWithEverything()];
  // Someone else's team, with a row of theirs in every table, all of which the user may read.
  const shared = await makeTenant();
  await join(shared.workspace, user, "owner");
  await sql(
    "insert into test_notes (workspace_id, title) select $1, 'Note' from generate_series(1, 2500)",
    user.workspace,
  );
  const document = await text(await exportAccount(await scopeOf(user), (await rpc(user, "current_viewer")).body));
  const data = JSON.parse(document);

  expect((await exposedTables()).filter((table) => !data[table]?.length)).toEqual([]);
  expect(new Set(data.test_notes.map(({ id }) => id)).size).toBe(2501);
  for (const { shown = {} } of Object.values(PRIVATE)) expect(data.sign_in_methods).toMatchObject(shown);
  for (const { recovery = {} } of Object.values(PRIVATE)) expect(data.recovery).toMatchObject(recovery);
  expect(Object.values(shared.rows).filter(({ id }) => id && document.includes(id))).toEqual([]);
  expect(document).not.toMatch(new RegExp(`${SECRET}|${stranger.id}|${shared.id}|_hash|"secret"`));
});

test("deleting an account leaves no row that names the user, their workspace or their network address", async () => {
  const user = await userWithEverything();
  const headers = { authorization: `Bearer ${user.token}`, "x-client-address": "198.18.0.77" };
  expect((await fetch(`${process.env.SUPABASE_URL}/rpc/delete_account`, { method: "POST", headers })).ok).toBe(true);
  const left = [];
  for (const { name } of await sql(
    "select format('%I.%I', schemaname, tablename) as name from pg_tables where schemaname in ('public', 'private')",
  )) {
    const mentions = `select count(*)::int from ${name} t where t::text ~ $1`;
    if (await value(mentions, [user.id, user.email, user.workspace, "198.18.0.77"].join("|"))) left.push(name);
  }
  expect(left).toEqual([]);
});

test.each([
  ["is suspended", "suspended_at = now()", "is suspended"],
  ["requires a second factor that they lack", "requires_second_factor = true", "requires a second factor"],
])("an account is not deleted while a team that it is alone in %s", async (_when, change, reason) => {
  const user = await makeUser();
  const workspace = await makeTeam(user);
  await sql(`update workspaces set ${change} where id = $1`, workspace);
  expect((await rpc(user, "delete_account")).body.message).toContain(reason);
  expect(await sql("select from workspaces where id = $1", workspace)).toHaveLength(1);
});

test("a second request for a new address replaces a first whose mail has not gone out", async () => {
  const user = await makeUser();
  for (const p_email of [`typo-${user.email}`, `meant-${user.email}`])
    await rpc(user, "request_email_change", { p_email });
  const queued =
    "select payload ->> 'to' as address from graphile_worker._private_jobs where payload::text like '%' || $1 || '%'";
  expect(await sql(queued, user.email)).toEqual([{ address: `meant-${user.email}` }]);
});
