import { unwrap } from "../db/result";
import { isId } from "../fields";
import type { UserScope } from "../guard/scope";

export interface Change {
  id: number;
  is_creation: boolean;
  /** Null if nobody acted, or if the reader may not see who did. */
  actor: string | null;
  has_actor: boolean;
  /** The columns that changed, where that was recorded. */
  changed: string[] | null;
  /** "key", "device", "app" or "form". */
  via: string | null;
  created_at: string;
}

/** The latest changes to a row that the caller can read, newest first. */
export const listActivity = async ({ db }: UserScope, table: string, id: string, most: number) =>
  isId(id)
    ? ((await unwrap(db.rpc("row_activity", { p_table: table, p_row_id: id, p_limit: most }))) as unknown as Change[])
    : [];
