import type { Task } from "graphile-worker";
import { z } from "zod";
import { config } from "../config";
import { log } from "../log";
import { fetchOutside } from "../security/outbound";
import { type Domain, lookUp } from "./domains";
import type { SamlProvider } from "./provider";
import { expiryOf, readSamlMetadata } from "./saml-metadata";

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

const ADD_CERTIFICATES = `
  with changed as (
    update private.sso_connections set provider = jsonb_set(provider, '{certificates}', $3), expires_at = $4, warned_days = null
    where workspace_id = $1 and version = $2 returning workspace_id)
  select private.audit_workspace(workspace_id, 'sso.certificate_added', null) from changed`;

/** ADFS and others publish their next certificate, and sign with it, well before the last one expires. */
export const refreshMetadata: Task = async (_payload, { query }) => {
  const { rows } = await query<{ workspace_id: string; version: number; provider: SamlProvider }>(
    "select workspace_id, version, provider from private.sso_connections where provider ? 'metadataUrl'",
  );
  async function refresh({ workspace_id, version, provider }: (typeof rows)[number]) {
    try {
      const response = await fetchOutside(provider.metadataUrl!, {}, { maxBytes: config.sso.metadataMaxBytes });
      if (!response.ok) throw new Error(`It answered ${response.status}.`);
      const published = readSamlMetadata(await response.text(), provider);
      // Only certificates are taken. Another provider, or another address to send people to, is an owner's to accept.
      if (published.issuer !== provider.issuer) throw new Error("It names another issuer.");
      if (published.certificates.every((pem) => provider.certificates.includes(pem))) return;
      await query(ADD_CERTIFICATES, [
        workspace_id,
        version,
        JSON.stringify(published.certificates),
        expiryOf(published),
      ]);
    } catch (err) {
      log.warn({ err, workspaceId: workspace_id }, "a provider's metadata could not be read again");
    }
  }
  while (rows.length) await Promise.all(rows.splice(0, 20).map(refresh));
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
