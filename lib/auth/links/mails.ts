import { randomInt } from "node:crypto";
import { config } from "../../config";
import { duration } from "../../format";
import { composers } from "../../mail/task";
import { appUrl } from "../../security/origin";
import { withNext } from "../../security/redirect";
import { sha256 } from "../../security/tokens";
import { findUserId, goodFor, issueToken, NOT_YOU, stillStands } from "./tokens";

export const authMails = composers({
  async sign_up({ sql, to, data, t }) {
    if (await findUserId(sql, to)) {
      return {
        subject: t("You already have an account"),
        paragraphs: [
          t("Someone tried to sign up for {product} with this address, which already has an account.", {
            product: config.name,
          }),
        ],
        button: { label: t("Sign in"), url: appUrl(withNext("/sign-in", data.next)) },
        footnote: `${t("The sign-in page can also reset a forgotten password.")} ${t(NOT_YOU)}`,
      };
    }
    const path = `/sign-up/finish?token=${await issueToken(sql, "sign_up", to)}`;
    return {
      subject: t("Finish signing up"),
      paragraphs: [t("Choose a name and a password to create your {product} account.", { product: config.name })],
      button: { label: t("Create your account"), url: appUrl(withNext(path, data.next)) },
      footnote: `${goodFor("sign_up", t)} ${t(NOT_YOU)}`,
    };
  },

  async reset_password({ sql, to, data, t }) {
    const userId = await findUserId(sql, to);
    if (!userId) return null;
    const token = await issueToken(sql, "reset_password", to, userId);
    return {
      subject: t("Reset your password"),
      paragraphs: [
        data.isRemoved
          ? t(
              "Your {product} account has this address again. Its password was removed and its sessions ended, so choose a new password.",
              { product: config.name },
            )
          : t("Choosing a new password signs you out on every device."),
      ],
      button: {
        label: t("Choose a new password"),
        url: appUrl(withNext(`/reset-password?token=${token}`, data.next)),
      },
      footnote: `${goodFor("reset_password", t)} ${t(NOT_YOU)}`,
    };
  },

  async sign_in({ sql, to, data, t }) {
    const userId = await findUserId(sql, to);
    if (!userId) return null;
    const path = `/sign-in/link?token=${await issueToken(sql, "sign_in", to, userId)}`;
    return {
      subject: t("Your sign-in link"),
      paragraphs: [t("Use this link to sign in to {product}.", { product: config.name })],
      button: { label: t("Sign in"), url: appUrl(withNext(path, data.next)) },
      footnote: `${goodFor("sign_in", t)} ${t(NOT_YOU)}`,
    };
  },

  async email_code({ sql, data, t }) {
    const code = `${randomInt(10 ** config.emailCodeDigits)}`.padStart(config.emailCodeDigits, "0");
    const { rowCount } = await sql(
      `insert into private.email_codes select id, $2, now() + make_interval(secs => $3) from public.sessions where id = $1
       on conflict (session_id) do update set hash = excluded.hash, expires_at = excluded.expires_at`,
      [data.sessionId, sha256(code), config.session.pendingSeconds],
    );
    if (!rowCount) return null;
    return {
      subject: t("Your confirmation code"),
      paragraphs: [t("Enter this code in {product} to confirm that it is you:", { product: config.name }), code],
      footnote: t("It works once, for {duration}. If you did not ask for it, change your password.", {
        duration: duration(config.session.pendingSeconds),
      }),
    };
  },

  async change_email({ sql, to, data, t }) {
    // A request dies with its session, as when the owner resets a stolen password.
    const { rows } = await sql<{ user_id: string }>("select user_id from public.sessions where id = $1", [
      data.sessionId,
    ]);
    if (!rows[0] || (await findUserId(sql, to))) return null;
    const token = await issueToken(sql, "change_email", to, rows[0].user_id);
    return {
      subject: t("Confirm your new address"),
      paragraphs: [
        t("Confirm that this should be the address of your {product} account. You will need to be signed in to it.", {
          product: config.name,
        }),
      ],
      button: { label: t("Confirm this address"), url: appUrl(`/email/confirm?token=${token}`) },
      footnote: `${goodFor("change_email", t)} ${t(NOT_YOU)}`,
    };
  },

  async undo_email({ sql, to, data, t }) {
    if (!(await stillStands(sql, data.userId!, data.at!))) return null;
    const token = await issueToken(sql, "undo_email", to, data.userId!, data.at!);
    return {
      subject: t("Your email address was changed"),
      paragraphs: [
        t("Your {product} account now uses {newEmail}. If this was not you, take it back.", {
          product: config.name,
          newEmail: data.newEmail,
        }),
      ],
      button: { label: t("Undo the change"), url: appUrl(`/email/undo?token=${token}`) },
      footnote: goodFor("undo_email", t),
    };
  },
});
