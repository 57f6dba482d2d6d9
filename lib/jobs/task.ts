import type { JobHelpers } from "graphile-worker";

/** Jobs have no caller. They reach Postgres directly, as the role that owns the tables, so RLS does not limit them. */
export type Sql = JobHelpers["query"];
