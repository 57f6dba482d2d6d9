import type { Task } from "graphile-worker";
import { z } from "zod";

const payloadSchema = z.object({ workspaces: z.array(z.guid()), user: z.guid().nullable() });

const TURN_MS = 5000;

/**
 * Erases what is left of deleted workspaces, and then of the account that went with them. Each batch commits by itself,
 * and the next finds its place from the rows that remain, so a crash loses nothing.
 */
export const eraseDeletedOwner: Task = async (payload, { query }) => {
  const { workspaces, user } = payloadSchema.parse(payload);
  for (const end = Date.now() + TURN_MS; Date.now() < end;) {
    const { rows } = await query<{ more: boolean }>("select private.erase_next($1, $2) as more", [workspaces, user]);
    if (!rows[0]!.more) return;
  }
  await query("select private.queue_erasure($1, $2)", [workspaces, user]);
};
