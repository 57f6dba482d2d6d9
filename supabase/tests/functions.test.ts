// Security-definer functions run outside RLS, so each must check for itself. Each one that a user may call is tried here.
import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { sha256 } from "@/lib/security/tokens";
import {
  addInvitation,
  addKey,
  addPasskeyRow,
  addSession,
  insert,
  makeMember,
  makeRole,
  makeTeam,
  makeUser,
  newEmail,
  rpc,
  scopedTo,
  sql,
  value,
} from "@/tests/support/data";
import { EXECUTABLE } from "../grants";
import { fromFeatures } from "./features";
import { makeTenant } from "./probe";

const ROLES = ["viewer", "editor", "admin", "owner"];
const ws = ({ workspace }) => ({ p_workspace_id: workspace });
const member = async (team) => ({ ...ws(team), p_user_id: (await makeMember(team.workspace, "viewer")).id });
const blob = async (_team, user) => (await insert("private.blobs", { reserved_for: user.id })).id;
const webhook = ({ rows }) => ({ p_id: rows.webhooks.id });
const authenticator = (confirmed_at, args) => async (_team, user) => (
  await insert("private.authenticators", { user_id: user.id, secret: "x", confirmed_at }),
  args
);
const invited = ({ workspace, id }, role) =>
  insert("invitations", { workspace_id: workspace, invited_by: id, email: newEmail(), role, expires_at: "infinity" });
const ownRole = async (team) => ({ ...ws(team), p_id: await makeRole(team.workspace, []), p_version: 1 });
const newKey = () => ({ p_hash: randomUUID(), p_hint: "x" });

const intoCases = (team) => ({ ...ws(team), p_table: "test_cases" });
/** An import of the user's own, or if they are no member, of the owner's. */
const rowImport = (more) => async (team, user) => {
  const isMember = await value(
    "select true from memberships where (workspace_id, user_id) = ($1, $2)",
    team.workspace,
    user.id,
  );
  const row = {
    workspace_id: team.workspace,
    user_id: isMember ? user.id : team.id,
    table_name: "test_cases",
    file: {},
  };
  return { p_id: (await insert("private.row_imports", row)).id, ...more };
};

async function deviceCode() {
  const row = {
    hash: randomUUID(),
    user_code_hash: randomUUID(),
    client_id: "x",
    scopes: ["test_notes:read"],
    expires_at: "infinity",
  };
  return { p_user_code_hash: (await insert("private.device_codes", row)).user_code_hash };
}

async function invitation(_team, user) {
  const other = await makeTenant();
  return { p_token_hash: sha256(await addInvitation(other.workspace, other, user.email)) };
}

async function contested() {
  const { id, email } = await makeUser();
  await insert("private.recoveries", { user_id: id, email, open_between: "empty" });
  return { p_id: id, p_email: email, p_remove_factors: true };
}

const file = async (team, user) => ({
  ...ws(team),
  p_id: await blob(team, user),
  p_name: "x",
  p_type: "x",
  p_size: 1,
  p_quota: 9,
});

/** What each call needs (a least role, a recent sign-in, a factor in this session, a platform admin), and arguments with which it succeeds. */
const CALLS = [
  ["sign_in_methods", ""],
  ["rename_passkey", "", () => ({ p_id: randomUUID(), p_name: "x" })],
  ["create_workspace", "", () => ({ p_name: "x" })],
  ["leave_workspace", "", () => ({ p_workspace_id: randomUUID() })],
  ["accept_invitation", "", invitation],
  [
    "answer_invitation",
    "",
    async (team, user) => {
      const { p_token_hash } = await invitation(team, user);
      return { p_id: await value("select id from peek_invitation($1)", p_token_hash), p_accept: true };
    },
  ],
  ["set_avatar", ""],
  ["cancel_email_change", ""],
  ["account_deletion_plan", ""],
  ["recovery_history", ""],
  ["peek_device_code", "", deviceCode],
  ["answer_device_code", "", deviceCode],
  ["change_password", "recent", () => ({ p_password_hash: "x", p_device_hash: "x" })],
  ["end_other_sessions", "recent"],
  ["begin_authenticator", "recent factor", () => ({ p_secret: "x" })],
  ["confirm_authenticator", "recent factor", authenticator(null, { p_step: 1, p_recovery_hashes: [] })],
  ["remove_authenticator", "recent factor"],
  ["replace_recovery_codes", "recent factor", authenticator("now", { p_hashes: [] })],
  [
    "add_passkey",
    "recent factor",
    () => ({ p_name: "x", p_credential_id: randomUUID(), p_public_key: "x", p_counter: 0 }),
  ],
  ["remove_passkey", "recent factor", () => ({ p_id: randomUUID() })],
  ["unlink_identity", "recent", () => ({ p_provider: "x" })],
  ["request_email_change", "recent factor", () => ({ p_email: newEmail() })],
  ["begin_account_export", "recent"],
  ["delete_account", "recent factor"],
  ["choose_reader_settings", ""],
  ["note_browser_zone", "inTeam", () => ({ p_zone: "UTC" })],
  ["check_export", "admin", (team) => ({ ...ws(team), p_what: "audit" })],
  ["invitees_of", "admin", (team) => ({ ...ws(team), p_ids: [] })],
  ["require_second_factor", "admin recent", (team) => ({ ...ws(team), p_required: false })],
  ["delete_workspace", "owner recent", ws],
  ["set_role", "admin recent", async (team) => ({ ...(await member(team)), p_role: "editor" })],
  ["set_role", "owner recent", async (team) => ({ ...(await member(team)), p_role: "owner" })],
  ["remove_member", "admin recent", member],
  [
    "remove_member",
    "owner recent",
    async (team) => ({ ...ws(team), p_user_id: (await makeMember(team.workspace, "owner")).id }),
  ],
  ["describe_roles", "viewer", ws],
  [
    "save_role_definition",
    "admin recent",
    (team) => ({ ...ws(team), p_name: randomUUID(), p_permissions: [], p_max: 99 }),
  ],
  ["delete_role_definition", "admin recent", ownRole],
  ["delete_role_definition", "owner recent", async (team) => ({ ...(await ownRole(team)), p_move_to: "owner" })],
  ["transfer_ownership", "owner recent", member],
  ["invite_member", "admin recent", (team) => ({ ...ws(team), p_email: newEmail(), p_role: "viewer", p_seconds: 60 })],
  ["invite_member", "owner recent", (team) => ({ ...ws(team), p_email: newEmail(), p_role: "owner", p_seconds: 60 })],
  [
    "invite_member",
    "owner recent",
    async (team) => ({ ...ws(team), p_email: (await invited(team, "owner")).email, p_role: "viewer", p_seconds: 60 }),
  ],
  ["withdraw_invitation", "admin", async (team) => ({ ...ws(team), p_id: (await invited(team, "admin")).id })],
  ["withdraw_invitation", "owner", async (team) => ({ ...ws(team), p_id: (await invited(team, "owner")).id })],
  [
    "resend_invitation",
    "admin recent",
    async (team) => ({ ...ws(team), p_id: (await invited(team, "admin")).id, p_seconds: 60 }),
  ],
  [
    "resend_invitation",
    "owner recent",
    async (team) => ({ ...ws(team), p_id: (await invited(team, "owner")).id, p_seconds: 60 }),
  ],
  ["attach_file", "editor key", file],
  [
    "attach_file_to",
    "editor key",
    async (team, user) => ({ ...(await file(team, user)), p_row_id: team.rows.test_notes.id }),
  ],
  [
    "create_api_key",
    "editor recent",
    (team) => ({ ...ws(team), ...newKey(), p_name: "x", p_scopes: ["test_notes:write"], p_seconds: 60 }),
  ],
  [
    "roll_api_key",
    "recent",
    async (_team, user) => ({ p_id: (await addKey(user)).keyId, p_overlap_seconds: 1, ...newKey() }),
  ],
  [
    "create_webhook",
    "admin recent",
    (team) => ({ ...ws(team), p_id: randomUUID(), p_url: "x", p_events: [], p_secret: "x", p_max: 9 }),
  ],
  [
    "roll_webhook_secret",
    "admin recent",
    (team) => ({ ...webhook(team), p_secret: randomUUID(), p_overlap_seconds: 1 }),
  ],
  ["test_webhook", "admin", webhook],
  ["resend_delivery", "admin", ({ rows }) => ({ p_id: rows.webhook_deliveries.id })],
  ["admin_find_users", "platform recent", () => ({ p_text: "", p_count: 1 })],
  ["admin_find_workspaces", "platform recent", () => ({ p_text: "", p_count: 1 })],
  ["admin_suspend_user", "platform recent", async () => ({ p_id: (await makeUser()).id, p_suspended: true })],
  ["admin_suspend_workspace", "platform recent", ({ workspace }) => ({ p_id: workspace, p_suspended: true })],
  ["admin_end_sessions", "platform recent", ({ id }) => ({ p_id: id })],
  ["admin_failed_jobs", "platform recent", () => ({ p_count: 1 })],
  [
    "admin_retry_job",
    "platform recent",
    async () => ({ p_id: Number(await value("select id from graphile_worker.add_job('x', run_at => 'infinity')")) }),
  ],
  ["admin_event_counts", "platform recent", () => ({ p_since: "infinity" })],
  ["admin_find_recoveries", "platform recent", () => ({ p_text: "", p_count: 1 })],
  ["admin_settle_recovery", "platform recent", contested],
  ["admin_log", "platform recent", () => ({ p_count: 1 })],
  ["search_rows", "viewer key", ({ workspace }) => ({ p_table: "test_notes", p_owner_id: workspace, p_text: "x" })],
  ["start_job", "editor key", ({ workspace }) => ({ p_name: "none", p_workspace_id: workspace })],
  ["begin_row_import", "editor", (team) => ({ ...intoCases(team), p_file: {} })],
  ["read_row_import", "editor", intoCases],
  ["stage_row_import", "editor", rowImport({ p_place: 0, p_rows: "[]" })],
  ["queue_row_import", "editor", rowImport({ p_version: 0, p_settings: {} })],
  ["row_import_problems", "editor", rowImport({ p_place: 0 })],
  ["discard_row_import", "editor", rowImport()],
  ...fromFeatures("calls"),
];

/** These show or change nothing that needs a permission, or run under RLS. */
const OPEN = [
  "current_viewer",
  "admit_viewer",
  "live_sessions",
  "key_scopes",
  "implied_scopes",
  "published_file",
  "reserve_blob",
  "search_members",
  "search_everywhere",
  "row_activity",
  "tally_rows",
  "changeable_rows",
  "unreadable_subjects",
  // These two answer false for a workspace that is not the caller's.
  "is_unlocked",
  "require_unlock",
  ...fromFeatures("open"),
];

/** Of the calls that need no role, those that a session which is confined to a team may make too. A feature's say "inTeam". */
const IN_ANY_TEAM = ["peek_device_code", "answer_device_code"];

test("every function that a user may call is listed here", () => {
  const listed = [...OPEN, ...CALLS.map(([name]) => name)].map((name) => `public.${name}`);
  expect(EXECUTABLE.authenticated.filter((name) => name.startsWith("public.") && !listed.includes(name))).toEqual([]);
});

describe.each(CALLS)("%s needing [%s]", (name, needsText, args = () => ({})) => {
  test("refuses whoever lacks any of it, and serves whoever has it all", async () => {
    const needs = needsText.split(" ");
    const rank = ROLES.findIndex((role) => needs.includes(role));
    const team = await makeTenant();
    const elsewhere = await makeTeam(team);

    async function isServed({
      role = ROLES[rank],
      isAdmin = needs.includes("platform"),
      session = {},
      asKey = false,
      scope = undefined,
    }) {
      const user = role ? await makeMember(team.workspace, role) : await makeUser();
      if (isAdmin) await sql("update users set is_admin = true where id = $1", user.id);
      if (needs.includes("factor")) await addPasskeyRow(user);
      // With every scope, so that a key is refused for being a key.
      const caller = asKey
        ? await addKey({ ...user, ...(role && { workspace: team.workspace }) }, await value("select key_scopes()"))
        : await addSession(user.id, { assurance: 2, ...session });
      const { ok, status, body } = await rpc(
        scope ? await scopedTo(caller, scope) : caller,
        name,
        await args(team, user),
      );
      // Anything but one of our own refusals would mean that the call was wrong, and proved nothing.
      if (!ok) expect(body.code, `${status} ${body.message}`).toMatch(/^PT4/);
      return ok;
    }

    const lacking = {
      "a live session": { session: { expires_at: new Date(0) } },
      "a second factor": { session: { pending: "second_factor" } },
      ...(!needs.includes("key") && { "a session, not a key": { asKey: true } }),
      ...(needs.includes("recent") && { "a recent sign-in": { session: { confirmed_at: new Date(0) } } }),
      ...(needs.includes("factor") && {
        "the factor that they have": { session: { assurance: 1 } },
        "a recent factor": { session: { factor_shown_at: new Date(0) } },
      }),
      ...(needs.includes("platform") && {
        "being an admin": { isAdmin: false },
        "two factors": { session: { assurance: 1 } },
      }),
      ...(!IN_ANY_TEAM.includes(name) &&
        !needs.includes("inTeam") && {
          "more than another team's provider": { session: { only_workspace_id: elsewhere } },
        }),
      ...(rank >= 0 && { membership: { role: null }, "a scope for this workspace": { scope: elsewhere } }),
      ...(rank > 0 && {
        "the role": { role: ROLES[rank - 1] },
        "any permission": { role: await makeRole(team.workspace, []) },
      }),
    };
    for (const [what, caller] of Object.entries(lacking)) expect(await isServed(caller), `without ${what}`).toBe(false);
    expect(await isServed({})).toBe(true);
  });
});

test("functions that take an id leave other people's things alone", async () => {
  const [victim, stranger] = [await makeTenant(), await makeTenant()];
  const passkey = await insert("private.passkeys", {
    user_id: victim.id,
    name: "Mine",
    credential_id: randomUUID(),
    public_key: "x",
    counter: 0,
  });
  await insert("private.passwords", { user_id: stranger.id, hash: "x" });
  await rpc(stranger, "rename_passkey", { p_id: passkey.id, p_name: "Taken" });
  await rpc(stranger, "remove_passkey", { p_id: passkey.id });
  await rpc(stranger, "end_other_sessions", { p_id: victim.sessionId });
  await rpc(stranger, "withdraw_invitation", { ...ws(stranger), p_id: victim.rows.invitations.id });
  expect((await rpc(victim, "sign_in_methods")).body.passkeys).toMatchObject([{ name: "Mine" }]);
  expect(await value("select count(*)::int from invitations where id = $1", victim.rows.invitations.id)).toBe(1);

  const p_id = await blob(victim, victim);
  expect((await rpc(stranger, "set_avatar", { p_id })).status).toBe(404);
  expect(
    (await rpc(stranger, "attach_file", { ...ws(stranger), p_id, p_name: "x", p_type: "x", p_size: 1, p_quota: 9 }))
      .status,
  ).toBe(404);
  expect(
    (await rpc(stranger, "roll_api_key", { p_id: victim.rows.api_keys.id, p_overlap_seconds: 0, ...newKey() })).status,
  ).toBe(404);
});

test("a provider's recent word confirms its person in that team, and nowhere else", async () => {
  const owner = await makeTenant();
  const [other, vouched] = [await makeTeam(owner), { [owner.workspace]: new Date() }];
  const invite = async (caller, p_workspace_id) =>
    (await rpc(caller, "invite_member", { p_workspace_id, p_email: newEmail(), p_role: "viewer", p_seconds: 1 }))
      .status;
  const whole = await addSession(owner.id, { confirmed_at: new Date(0), vouched });
  const confined = await addSession(owner.id, { only_workspace_id: owner.workspace, vouched });
  expect([
    await invite(whole, owner.workspace),
    await invite(whole, other),
    (await rpc(whole, "end_other_sessions")).status,
  ]).toEqual([204, 428, 428]);
  expect([
    await invite(confined, owner.workspace),
    await invite(confined, other),
    (await rpc(confined, "end_other_sessions")).status,
  ]).toEqual([204, 404, 403]);

  await sql("update users set is_admin = true where id = $1", owner.id);
  const { body } = await rpc(confined, "current_viewer");
  expect(body).toMatchObject({
    isAdmin: false,
    confirmed: false,
    workspaces: [{ id: owner.workspace, confirmed: true }],
  });
  expect(body.draftKey).not.toBe((await rpc(whole, "current_viewer")).body.draftKey);
  const link = { p_session_id: confined.sessionId, p_provider: "x", p_subject: randomUUID() };
  expect((await rpc({ token: process.env.SUPABASE_SECRET_KEY }, "link_identity", link)).status).toBe(401);
});
