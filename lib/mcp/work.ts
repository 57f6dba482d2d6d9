import type { Task } from "graphile-worker";
import { config } from "../config";
import type { Work } from "../feature";

export const tidyMcp: Task = async (_payload, { query }) => {
  await query("delete from private.mcp_requests where api_key_id is null and expires_at < now()");
  await query("delete from private.mcp_documents where fetched_at < now() - make_interval(secs => $1)", [
    config.mcp.documentSeconds,
  ]);
  await query(
    `delete from private.mcp_clients c
     where coalesce(approved_at + make_interval(secs => $2), created_at + make_interval(secs => $1)) < now()
       and not exists (select from public.api_keys where client_id = c.id)`,
    [config.mcp.unapprovedSeconds, config.mcp.idleSeconds],
  );
};

export const work: Work = {
  jobsAcrossAllTenants: { tidy_mcp: tidyMcp },
  schedules: { tidy_mcp: { everySeconds: 3600 } },
};
