import type { JobHelpers } from "graphile-worker";
import type { Scope } from "../guard/scope";

/** Postgres as the role that owns the tables, which RLS does not limit. Mails and jobs across all tenants have it. */
export type Sql = JobHelpers["query"];

export interface JobCall {
  /** What it was queued with. Parse it: the code may have changed since. */
  data: unknown;
  /** Sends one of a feature's `mails`, if the job then finishes. */
  mail(kind: string, to: string, data?: Record<string, string | null>): void;
}

/** Works in one workspace, through the same data functions as a page. If it throws, it is tried again later. */
export type Job = (scope: Scope, call: JobCall) => Promise<void>;
