// Tests make their own people and rows, straight in the throwaway database, so none depends on another.
import { randomUUID } from "node:crypto";
import { decodeJwt, importJWK, SignJWT } from "jose";
import pg from "pg";
import { config } from "@/lib/config";
import { sha256 } from "@/lib/security/tokens";

const pools = new Map();

function pool() {
  const connectionString = process.env.DATABASE_URL;
  if (!pools.has(connectionString)) {
    pools.set(
      connectionString,
      new pg.Pool({ connectionString, max: 3, idleTimeoutMillis: 1000, allowExitOnIdle: true }).on("error", () => {}),
    );
  }
  return pools.get(connectionString);
}

export const sql = async (text, ...values) => (await pool().query(text, values)).rows;

/** The first column of the first row. */
export const value = async (text, ...values) => Object.values((await sql(text, ...values))[0] ?? {})[0];

export async function insert(table, row) {
  const columns = Object.keys(row);
  const places = columns.map((_, index) => `$${index + 1}`);
  const text = `insert into ${table} (${columns.map((name) => `"${name}"`)}) values (${places}) returning *`;
  return (await sql(text, ...Object.values(row)))[0];
}

export const newEmail = () => `${randomUUID().slice(0, 13)}@example.test`;

export async function signToken(claims) {
  const jwk = JSON.parse(process.env.SUPABASE_SIGNING_KEY);
  return new SignJWT({ role: "authenticated", ...claims })
    .setProtectedHeader({ alg: "ES256", kid: jwk.kid })
    .setExpirationTime("10m")
    .sign(await importJWK(jwk, "ES256"));
}

export async function addSession(userId, columns = {}) {
  const { id } = await insert("sessions", {
    user_id: userId,
    method: "password",
    device: "Test device",
    confirm_limit: "15 minutes",
    idle_limit: "1 day",
    expires_at: new Date(Date.now() + 86_400_000),
    ...columns,
  });
  return { sessionId: id, token: await signToken({ sub: userId, session_id: id }) };
}

/** A user with a personal workspace, a live session, and that session's Data API token. */
export async function makeUser({ email = newEmail(), name = "Test user", session = {} } = {}) {
  const id = await value("select private.create_user($1, $2)", email, name);
  const workspace = await value("select id from workspaces where personal_user_id = $1", id);
  return { id, email, name, workspace, ...(await addSession(id, session)) };
}

/** In rising order, with any that a migration has added. */
export const builtInRoles = () => value("select enum_range(null::workspace_role)::text[]");

/** The role is a built-in one, a product's by its name, or what makeRole() gave. */
export async function join(workspace, user, role) {
  const column = (await builtInRoles()).includes(role) ? "role" : "defined_role";
  return insert("memberships", { workspace_id: workspace, user_id: user.id, [column]: role });
}

/** A role of a team's own. */
export const makeRole = (workspace, permissions, name = `Role ${randomUUID().slice(0, 8)}`) =>
  value(
    `insert into private.role_definitions (workspace_id, name, permissions)
     values ($1, $2, private.complete_permissions($3)) returning id`,
    workspace,
    name,
    permissions,
  );

export async function makeTeam(owner, name = "Test team") {
  const { id } = await insert("workspaces", { name });
  await join(id, owner, "owner");
  return id;
}

export async function makeMember(workspace, role, options = {}) {
  const user = await makeUser(options);
  await join(workspace, user, role);
  return user;
}

/** A row of test_notes, the table that stands for any feature's in the core's tests. */
export const makeNote = (user, columns = {}) =>
  insert("test_notes", { workspace_id: user.workspace, author_id: user.id, title: "A note", ...columns });

// feature:posts {
export const makePost = (user, columns = {}) =>
  insert("posts", { workspace_id: user.workspace, author_id: user.id, title: "A post", body: "Its body", ...columns });
// feature:posts }

/** Calls PostgREST directly, with no TypeScript of ours in between. */
export async function dataApi({ token }, method, path, body?) {
  const response = await fetch(`${process.env.SUPABASE_URL}/${path}`, {
    method,
    headers: { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) },
    body: JSON.stringify(body),
  });
  const text = await response.text();
  return { status: response.status, ok: response.ok, body: text ? JSON.parse(text) : null };
}

export const rpc = (caller, name, args = {}) => dataApi(caller, "POST", `rpc/${name}`, args);

export const anon = {};
export const serviceRole = () => ({ token: process.env.SUPABASE_SECRET_KEY });

/** The same caller with the token that a Scope has, which names its workspace. */
export const scopedTo = async (user, workspace) => ({
  ...user,
  token: await signToken({ ...decodeJwt(user.token), workspace_id: workspace }),
});

/** What a guard would give this user, for testing a data function by itself. */
export async function scopeOf(user, workspaceId = user.workspace) {
  const { Db } = await import("@/lib/db/client");
  const { token } = await scopedTo(user, workspaceId);
  return { userId: user.id, workspaceId, db: new Db(process.env.SUPABASE_PUBLISHABLE_KEY, async () => token) };
}

export const times = (count, run) => Promise.all(Array.from({ length: count }, (_, index) => run(index)));

/** What the worker gives a job, for running one by itself. */
export const jobHelpers = { query: (text, values?) => pool().query(text, values) };

const KEY_SCOPES = [
  "posts:read", // feature:posts
  "posts:write", // feature:posts
  "test_notes:read", // The core's own, which is always there.
  "test_notes:write",
];

/** A passkey that the database knows of, and that no browser holds. */
export const addPasskeyRow = ({ id }) =>
  insert("private.passkeys", { user_id: id, name: "Key", credential_id: randomUUID(), public_key: "x", counter: 0 });

/** An API key of the user's for their `workspace`: its secret, and the Data API token that the app would sign for it. */
export async function addKey(user, scopes = KEY_SCOPES, columns = {}) {
  const secret = `${config.api.keyPrefix}${randomUUID()}`;
  const row = {
    workspace_id: user.workspace,
    user_id: user.id,
    kind: "key",
    name: "Test key",
    scopes,
    assurance: 1,
    expires_at: "2200-01-01",
    ...columns,
  };
  const { id } = await insert("api_keys", row);
  // Its maker showed a second factor, so they have one.
  if (row.assurance === 2 && !(await value("select private.has_factor($1)", user.id))) await addPasskeyRow(user);
  await insert("private.api_secrets", { hash: sha256(secret), api_key_id: id });
  return { keyId: id, secret, token: await signToken({ sub: user.id, api_key_id: id }) };
}

/** Invites an address, and returns the link's token. */
export async function addInvitation(workspace, sender, email, role = "viewer") {
  const token = randomUUID();
  const row = { workspace_id: workspace, invited_by: sender.id, email, role, expires_at: "infinity" };
  await insert("private.invitation_tokens", {
    hash: sha256(token),
    invitation_id: (await insert("invitations", row)).id,
  });
  return token;
}

/** Makes the user's last proof of who they are too old to count. */
export const letTimePass = ({ id }) =>
  sql(
    "update sessions set (confirmed_at, factor_shown_at) = ($2, $2) where user_id = $1",
    id,
    new Date(Date.now() - 16 * 60_000),
  );
