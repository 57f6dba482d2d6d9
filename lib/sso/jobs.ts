import type { Task } from "graphile-worker";
import { z } from "zod";
import { config } from "../config";
import { type Domain, lookUp } from "./domains";

/** Follows a change to one domain's row with an audit entry and a mail to its team's owners. */
const announced = (change: string, what: string) => `
  with changed as (${change} returning workspace_id, name)
  select private.audit_workspace(workspace_id, 'sso.domain_${what}', null, jsonb_build_object('name', name)),
    private.sso_mail_owners(workspace_id, 'sso_domain_${what}', jsonb_build_object('name', name)) from changed`;

const MISSING = announced(
  "update private.sso_domains set missing_since = now() where id = $1 and missing_since is null",
  "missing",
);
const LAPSED = announced(
  "update private.sso_domains set verified_at = null, missing_since = null where id = $1 and missing_since < now() - make_interval(secs => $2)",
  "lapsed",
);

/** Only an answer that the record is not there counts against a domain, and only once it has stood for days. */
export const checkDomains: Task = async (_payload, { query }) => {
  const { rows } = await query<Domain>("select * from private.sso_domains where verified_at is not null");
  while (rows.length) {
    const checks = rows.splice(0, 20).map(async (domain) => [domain.id, await lookUp(domain)] as const);
    for (const [id, answer] of await Promise.all(checks)) {
      if (answer === "found") await query("update private.sso_domains set missing_since = null where id = $1", [id]);
      if (answer !== "missing") continue;
      await query(MISSING, [id]);
      await query(LAPSED, [id, config.sso.graceSeconds]);
    }
  }
};

export const tidySso: Task = async (_payload, { query }) => {
  await query("delete from private.sso_requests where expires_at < now()");
  await query(
    `with due as (
       select workspace_id, (select min(days) from unnest($1::integer[]) days where expires_at < now() + make_interval(days => days)) as days
       from private.sso_connections
     ), warned as (
       update private.sso_connections c set warned_days = days from due
       where c.workspace_id = due.workspace_id and days < coalesce(warned_days, days + 1) returning c.workspace_id, expires_at
     )
     select private.sso_mail_owners(workspace_id, 'sso_certificate', jsonb_build_object('at', expires_at)) from warned`,
    [config.sso.warningDays],
  );
};

/** Goes on where a request had more roles to change than it had time for. */
export const applyRoles: Task = async (payload, { query }) => {
  await query("select private.scim_apply_roles($1)", [z.object({ workspace: z.guid() }).parse(payload).workspace]);
};
