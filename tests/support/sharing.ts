// Outsiders, as the database meets them.
import { randomUUID } from "node:crypto";
import { config } from "@/lib/config";
import { randomToken, sha256 } from "@/lib/security/tokens";
import { formPath, linkPath } from "@/lib/sharing/addresses";
import { insert, rpc, signToken, value } from "./data";

/** The secret in an address, and the Data API token that the app would sign for it. */
export const outsiderWith = async (secret) => ({
  secret,
  token: await signToken({ role: "anon", outsider_hash: sha256(secret) }),
});

/** Turns on a workspace's public form for a table. */
export async function makeForm({ workspace }, table) {
  const secret = await value(
    `insert into private.public_forms (workspace_id, row_table, token, is_on, version) values ($1, $2, $3, true, 1)
     on conflict (workspace_id, row_table) do update set is_on = true returning token`,
    workspace,
    `public.${table}`,
    randomToken(),
  );
  return { ...(await outsiderWith(secret)), path: formPath(table, secret) };
}

/** A link to a row, which a member made. */
export async function makeLink(maker, table, row, columns = {}) {
  const [secret, row_table] = [randomToken(), `public.${table}`];
  const { id } = await insert("private.row_links", {
    ...{ workspace_id: row.workspace_id, row_table, row_id: row.id, hash: sha256(secret), maker_id: maker.id },
    columns: await value(
      "select columns from private.sharing_rules where (row_table, kind) = ($1::regclass, 'link')",
      row_table,
    ),
    ...columns,
  });
  return { ...(await outsiderWith(secret)), linkId: id, path: linkPath(table, secret) };
}

/** The arguments of send_form(). */
export const sending = (p_values, more = {}) => ({
  ...{ p_key: randomUUID(), p_values, p_files: [], p_quota: config.files.workspaceQuotaBytes },
  ...{ p_link_hash: randomUUID(), p_link_seconds: 60, ...more },
});

/** A file for send_form(), whose name in the store this form has reserved. */
export const fileFor = async (form, column) => ({
  ...{ id: (await rpc(form, "reserve_form_blob")).body, column },
  ...{ name: "a.pdf", type: "application/pdf", size: 1 },
});
