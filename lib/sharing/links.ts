import { config } from "../config";
import { unwrap } from "../db/result";
import { notFoundError } from "../errors";
import { isId } from "../fields";
import { sendFile, sendThumbnail } from "../files/queries";
import { outsiderScope } from "../guard/outsider";
import type { UserScope } from "../guard/scope";
import { randomToken, sha256 } from "../security/tokens";

/** The lifetimes that a link can be given. */
export const LINK_DAYS = ["1", "7", "30", "365"] as const;

export interface RowLink {
  id: string;
  label: string | null;
  /** Null if the viewer may not know who made it. */
  maker: string | null;
  /** Whether a public form gave it to the row's sender. */
  isSenders: boolean;
  createdAt: string;
  expiresAt: string | null;
}

/** The links to a row that the caller may revoke, whether they may add one, and the columns that it would show. */
export const listLinks = async ({ db }: UserScope, table: string, rowId: string) =>
  (await unwrap(db.rpc("row_links", { p_table: table, p_row_id: rowId }))) as unknown as {
    links: RowLink[];
    mayAdd: boolean;
    columns: string[];
  };

/** Returns the link's token, of which only the hash is kept. */
export async function addLink(
  { db }: UserScope,
  table: string,
  rowId: string,
  { label, seconds }: { label?: string; seconds?: number } = {},
) {
  const token = randomToken();
  const link = { p_hash: sha256(token), p_label: label, p_seconds: seconds, p_max: config.sharing.maxLinksToRow };
  await unwrap(db.rpc("share_row", { p_table: table, p_row_id: rowId, ...link }));
  return token;
}

export const revokeLink = ({ db }: UserScope, table: string, rowId: string, id: string) =>
  unwrap(db.rpc("unshare_row", { p_table: table, p_row_id: rowId, p_id: id }));

export interface SharedRow {
  table: string;
  workspace: string;
  expiresAt: string | null;
  values: Record<string, unknown>;
  files: { id: string; name: string; type: string; column: string }[];
}

/** What a link to a row of this table shows, unless it has ended. */
export async function openLink(table: string, token: string) {
  const shared = (await unwrap(outsiderScope(token).db.rpc("open_link"))) as unknown as SharedRow | null;
  return shared?.table === table ? shared : undefined;
}

export async function serveLinkedFile(token: string, id: string, asThumbnail: boolean) {
  const file = isId(id) && (await unwrap(outsiderScope(token).db.rpc("linked_file", { p_id: id }).maybeSingle()));
  if (!file) throw notFoundError("file");
  return asThumbnail ? sendThumbnail(id, file) : sendFile(id, file);
}
