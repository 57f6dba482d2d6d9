import { unwrap } from "../db/result";
import { notFoundError } from "../errors";
import type { Scope, UserScope } from "../guard/scope";
import type { Kind, Notification } from "./words";

const PAGE_SIZE = 50;

/**
 * Notifies a member about a row that the caller can read. In the sentence, {who} is the caller and {row} the row's name.
 * It does nothing for the caller themselves, or for a `userId` of null.
 */
export async function notify(
  { db }: Scope,
  userId: string | null,
  about: { table: string; id: string },
  sentence: string,
) {
  if (!userId) return;
  const item = { p_table: about.table, p_row_id: about.id, p_user_id: userId, p_sentence: sentence };
  if (!(await unwrap(db.rpc("inbox_notify", item)))) throw notFoundError("row");
}

export const countUnread = ({ db, workspaceId }: Scope) =>
  unwrap(db.rpc("inbox_count", { p_workspace_id: workspaceId }));

export type InboxItem = Notification & { id: number; created_at: string; is_read: boolean };

export async function listInbox({ db, workspaceId }: Scope, before?: number) {
  const page = await unwrap(
    db.rpc("inbox_page", { p_workspace_id: workspaceId, p_limit: PAGE_SIZE, p_before: before }),
  );
  return page as unknown as { items: InboxItem[]; next: number | null };
}

export const markRead = ({ db, workspaceId }: Scope, id: number, andOlder = false) =>
  unwrap(db.rpc("inbox_mark_read", { p_workspace_id: workspaceId, p_id: id, p_and_older: andOlder }));

export const mutedKinds = ({ db }: UserScope) => unwrap(db.rpc("inbox_muted"));

export const muteKinds = ({ db }: UserScope, kinds: Kind[]) => unwrap(db.rpc("inbox_muted", { p_muted: kinds }));
