import type { Task } from "graphile-worker";
import { env } from "../env";

/** Removes entries past their retention, a batch of one chain at a time, so that no writer waits long. */
export const pruneAudit: Task = async (_payload, { query }) => {
  const before = new Date(Date.now() - env().AUDIT_RETENTION_DAYS * 86_400_000);
  const { rows: due } = await query<{ id: string }>(
    `select c.id from private.audit_chains c
     join public.audit_events e on e.chain_id = c.id and e.position = c.pruned_position + 1 where e.created_at < $1`,
    [before],
  );
  const prune = "select where private.prune_audit_chain($1, $2) > 0";
  for (const { id } of due) while ((await query(prune, [id, before])).rowCount);
  await query("delete from private.event_counts where hour < $1", [before]);
};
