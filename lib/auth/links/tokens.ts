import { config } from "../../config";
import { duration } from "../../format";
import type { Sql } from "../../jobs/task";
import { randomToken, sha256 } from "../../security/tokens";
import type { LinkPurpose } from ".";
import { msg } from "../../i18n/marks.mjs";
import { translatorFor } from "../../i18n/translator";

export const NOT_YOU = msg("If you did not ask for this, you can ignore it.");

export async function findUserId(sql: Sql, email: string) {
  return (await sql<{ id: string }>("select id from public.users where email = $1", [email])).rows[0]?.id;
}

/** The token exists only here and in the mail. The database keeps its hash. */
export async function issueToken(sql: Sql, purpose: LinkPurpose, email: string, userId?: string, since?: string) {
  const token = randomToken();
  await sql(
    `insert into private.email_tokens (hash, purpose, email, user_id, expires_at, created_at)
     values ($1, $2, $3, $4, now() + make_interval(secs => $5), coalesce($6, now()))`,
    [sha256(token), purpose, email, userId, config.linkSeconds[purpose], since],
  );
  return token;
}

export const goodFor = (purpose: LinkPurpose, t = translatorFor("en")) =>
  t("The link works once, for {duration}.", { duration: duration(config.linkSeconds[purpose]) });

/** A mail that was held up must not offer to reverse a change that has been reversed or settled since. */
export async function stillStands(sql: Sql, userId: string, since: string) {
  const stands = `select from public.users u where id = $1 and not exists (
    select from public.audit_events where user_id = u.id and created_at > $2 and action in ('email.restored', 'recovery.settled'))`;
  return Boolean((await sql(stands, [userId, since])).rowCount);
}
