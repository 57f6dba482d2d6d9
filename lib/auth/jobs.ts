import type { Task } from "graphile-worker";
import { config } from "../config";
import { duration } from "../format";
import type { Sql } from "../jobs/task";
import type { Composer } from "../mail/task";
import { appUrl } from "../security/origin";
import { withNext } from "../security/redirect";
import { randomToken, sha256 } from "../security/tokens";
import type { LinkPurpose } from "./links";

const NOT_YOU = "If you did not ask for this, you can ignore it.";

async function findUserId(sql: Sql, email: string) {
  return (await sql<{ id: string }>("select id from public.users where email = $1", [email])).rows[0]?.id;
}

/** The token exists only here and in the mail. The database keeps its hash. */
async function issueToken(sql: Sql, purpose: LinkPurpose, email: string, userId?: string) {
  const token = randomToken();
  await sql(
    `insert into private.email_tokens (hash, purpose, email, user_id, expires_at)
     values ($1, $2, $3, $4, now() + make_interval(secs => $5))`,
    [sha256(token), purpose, email, userId, config.linkSeconds[purpose]],
  );
  return token;
}

const goodFor = (purpose: LinkPurpose) => `The link works once, for ${duration(config.linkSeconds[purpose])}.`;

export const authMails: Record<string, Composer> = {
  async sign_up({ sql, to, data }) {
    if (await findUserId(sql, to)) {
      return {
        subject: "You already have an account",
        paragraphs: [`Someone tried to sign up for ${config.name} with this address, which already has an account.`],
        button: { label: "Sign in", url: appUrl(withNext("/sign-in", data.next)) },
        footnote: `The sign-in page can also reset a forgotten password. ${NOT_YOU}`,
      };
    }
    const path = `/sign-up/finish?token=${await issueToken(sql, "sign_up", to)}`;
    return {
      subject: "Finish signing up",
      paragraphs: [`Choose a name and a password to create your ${config.name} account.`],
      button: { label: "Create your account", url: appUrl(withNext(path, data.next)) },
      footnote: `${goodFor("sign_up")} ${NOT_YOU}`,
    };
  },

  async reset_password({ sql, to }) {
    const userId = await findUserId(sql, to);
    if (!userId) return null;
    const token = await issueToken(sql, "reset_password", to, userId);
    return {
      subject: "Reset your password",
      paragraphs: ["Choosing a new password signs you out on every device."],
      button: { label: "Choose a new password", url: appUrl(`/reset-password?token=${token}`) },
      footnote: `${goodFor("reset_password")} ${NOT_YOU}`,
    };
  },
};

/** Tidying only. Whatever reads these rows checks their expiry itself. */
export const pruneAuth: Task = async (_payload, { query }) => {
  await query(`
    delete from public.sessions where id not in (select id from private.unexpired_sessions);
    delete from private.email_tokens where expires_at < now();
    delete from private.rate_limits where resets_at < now();
    delete from private.lockouts where greatest(last_failed_at, locked_until) < now() - interval '1 day'`);
};
