import type { Task } from "graphile-worker";
import { service } from "../db/service";

/** As public.queue_state() has it, or "unknown" if the database does not answer. */
export const queueState = async () => (await service().rpc("queue_state")).data ?? "unknown";

export const pruneQueues: Task = async (_payload, { query }) => void (await query("select private.prune_queues()"));
