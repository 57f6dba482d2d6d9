import { randomUUID } from "node:crypto";
import { sha256 } from "@/lib/security/tokens";
import { insert, makeTeam, makeUser, sql } from "@/tests/support/data";

export const newDomain = () => `${randomUUID().slice(0, 8)}.test`;

const PROVIDER = { protocol: "oidc", issuer: "https://provider.test" };

const connect = (workspace_id) =>
  sql(
    "insert into private.sso_connections (workspace_id, provider, tested_at) values ($1, $2, now()) on conflict do nothing",
    workspace_id,
    PROVIDER,
  );

/** A team that has a verified domain, a connection that has passed its test, and a SCIM token. Its owner is at that domain. */
export async function connectedTeam() {
  const [domain, scimToken] = [newDomain(), randomUUID()];
  const user = await makeUser({ email: `owner@${domain}` });
  const workspace = await makeTeam(user);
  await insert("private.sso_domains", { workspace_id: workspace, name: domain, verified_at: "now" });
  await insert("private.scim_tokens", { workspace_id: workspace, hash: sha256(scimToken) });
  await connect(workspace);
  return { ...user, workspace, domain, scimToken };
}

const ws = ({ workspace }) => ({ p_workspace_id: workspace });
const added = (table, row) => async (team) => ({
  ...ws(team),
  p_id: (await insert(table, { workspace_id: team.workspace, ...row() })).id,
});
const connected = (args) => async (team) => (await connect(team.workspace), { ...ws(team), ...args() });

export const calls = [
  ["sso_settings", "owner", ws],
  ["sso_add_domain", "owner recent", (team) => ({ ...ws(team), p_name: newDomain() })],
  ["sso_remove_domain", "owner recent", added("private.sso_domains", () => ({ name: newDomain() }))],
  ["sso_save_connection", "owner recent", connected(() => ({ p_version: 1, p_provider: PROVIDER }))],
  ["sso_remove_connection", "owner recent", connected(() => ({ p_version: 1 }))],
  ["sso_set_role", "owner recent", connected(() => ({ p_role: "editor" }))],
  ["sso_require", "owner recent", (team) => ({ ...ws(team), p_required: false })],
  ["sso_excuse", "owner recent factor", ws],
  ["sso_begin_test", "owner", connected(() => ({ p_id: randomUUID(), p_browser_hash: "x", p_asked: {} }))],
  ["scim_set_token", "owner recent", ws],
  ["scim_map_group", "owner recent", added("private.scim_groups", () => ({ display_name: randomUUID() }))],
  [
    "scim_forget_user",
    "owner recent",
    added("private.scim_users", () => ({ user_name: randomUUID(), address: randomUUID(), active: false })),
  ],
];

// It answers with nothing to anyone who does not manage the team's members.
export const open = ["scim_managed"];
