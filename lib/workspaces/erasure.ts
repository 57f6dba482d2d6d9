// Jobs that delete in batches. Each batch commits by itself, and the next finds its place from the rows that remain, so
// a crash loses nothing.
import type { Task } from "graphile-worker";
import { z } from "zod";

const TURN_MS = 5000;

/** Runs batches for one turn. Returns whether there is more to do. */
async function takeTurn(batch: () => Promise<boolean>) {
  for (const end = Date.now() + TURN_MS; Date.now() < end;) if (!(await batch())) return false;
  return true;
}

const ownerSchema = z.object({ workspaces: z.array(z.guid()), user: z.guid().nullable() });

/** Erases what is left of deleted workspaces, and then of the account that went with them. */
export const eraseDeletedOwner: Task = async (payload, { query }) => {
  const { workspaces, user } = ownerSchema.parse(payload);
  const hasMore = await takeTurn(async () => {
    const { rows } = await query<{ more: boolean }>("select private.erase_next($1, $2) as more", [workspaces, user]);
    return rows[0]!.more;
  });
  if (hasMore) await query("select private.queue_erasure($1, $2)", [workspaces, user]);
};

const rowSchema = z.object({ table: z.string(), row: z.guid() });

/** Erases a deleted row that had many children. If its table has since been dropped, nothing is left to do. */
export const eraseDeletedRow: Task = async (payload, { query }) => {
  const { table, row } = rowSchema.parse(payload);
  const hasMore = await takeTurn(async () => {
    const { rows } = await query<{ more: boolean }>("select private.erase_row(to_regclass($1), $2) as more", [
      table,
      row,
    ]);
    return rows[0]!.more;
  });
  if (hasMore) await query("select private.queue_row_erasure($1, $2)", [table, row]);
};

const memberSchema = z.object({ workspace: z.guid(), user: z.guid() });
const REMOVED = "public.memberships where workspace_id = $1 and user_id = $2 and removed_at is not null";

/** Tries to delete a removed member's row until it goes. Each attempt releases a batch: see private.remove_in_batches(). */
export const finishMemberRemoval: Task = async (payload, { query }) => {
  const { workspace, user } = memberSchema.parse(payload);
  const hasMore = await takeTurn(async () => {
    await query(`delete from ${REMOVED}`, [workspace, user]);
    return (await query(`select from ${REMOVED}`, [workspace, user])).rows.length > 0;
  });
  if (hasMore) await query("select private.queue_member_removal($1, $2)", [workspace, user]);
};
