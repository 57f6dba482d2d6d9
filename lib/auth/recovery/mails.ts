import { config } from "../../config";
import { duration } from "../../format";
import type { Translator } from "../../i18n/types";
import type { Sql } from "../../jobs/task";
import { composers } from "../../mail/task";
import { appUrl } from "../../security/origin";
import { supportContact } from "../../support";
import { findUserId, goodFor, issueToken, NOT_YOU } from "../links/tokens";

const askSupport = (t: Translator) =>
  t("If this account is yours and you cannot get it back, write to {contact}.", {
    contact: supportContact(t),
  });
const HAS_FACTOR = "select from public.users where id = $1 and private.has_factor(id)";
const CAN_SHOW_FACTOR = "select where private.has_undisputed_factor($1)";

/** A sentence about the platform's admins, or nothing on a site that has none. */
const ifAdmins = async (sql: Sql, sentence: string) =>
  (await sql("select from public.users where is_admin limit 1")).rowCount ? ` ${sentence}` : "";

export const recoveryMails = composers({
  async recover({ sql, to, t }) {
    const userId = await findUserId(sql, to);
    if (!userId) return null;
    if (!(await sql(HAS_FACTOR, [userId])).rowCount) {
      return {
        subject: t("Your account needs no recovery"),
        paragraphs: [
          t("Your {product} account has no second factor, so a new password is all that you need.", {
            product: config.name,
          }),
        ],
        button: { label: t("Reset your password"), url: appUrl("/forgot-password") },
        footnote: t(NOT_YOU),
      };
    }
    return {
      subject: t("Recover your account"),
      paragraphs: [
        t(
          "Use this link to start removing the second factors from your {product} account, or to see how far that has got.",
          { product: config.name },
        ),
      ],
      button: {
        label: t("Recover your account"),
        url: appUrl(`/recovery/link?token=${await issueToken(sql, "recover", to, userId)}`),
      },
      footnote: `${goodFor("recover", t)} ${t(NOT_YOU)}`,
    };
  },

  recovery_started: ({ data, t }) => ({
    subject: t("Someone is recovering your account"),
    paragraphs: [
      t(
        "From {when}, whoever reads the mailbox of your {product} account can remove its authenticator app and passkeys, and take it over.",
        { when: t.moment(data.dueAt!), product: config.name },
      ),
      t(
        "If you asked for this, wait for our next mail. If not, cancel it with your authenticator app, a passkey or a recovery code. You need no password.",
      ),
    ],
    button: { label: t("Cancel the recovery"), url: appUrl("/recovery/cancel") },
  }),

  async recovery_ready({ sql, to, t }) {
    const [due] = (
      await sql<{ user_id: string }>(
        "select user_id from private.live_recoveries where email = $1 and due_at <= now()",
        [to],
      )
    ).rows;
    if (!due) return null;
    return {
      subject: t("Finish recovering your account"),
      paragraphs: [
        t("The wait is over. You have {duration} to finish, by choosing a new password.", {
          duration: duration(config.recovery.openSeconds),
        }),
      ],
      button: {
        label: t("Finish the recovery"),
        url: appUrl(`/recovery/link?token=${await issueToken(sql, "recover", to, due.user_id)}`),
      },
      footnote: `${goodFor("recover", t)} ${t("After that, get another at {url}, which does not start the wait again.", { url: appUrl("/recovery") })}`,
    };
  },

  recovery_cancelled: async ({ sql, t }) => ({
    subject: t("The recovery of your account was cancelled"),
    paragraphs: [
      t(
        "Someone showed a second factor of your {product} account, or changed its address or its factors, so the recovery has stopped.",
        { product: config.name },
      ),
    ],
    footnote: `${t("If that was not you, you can ask for it again.")}${await ifAdmins(sql, t("The case then goes before our administrators too."))} ${askSupport(t)}`,
  }),

  recovery_finished: ({ t }) => ({
    subject: t("Your account was recovered"),
    paragraphs: [
      t("Your {product} account has a new password. Its second factors, linked providers and API keys are gone.", {
        product: config.name,
      }),
    ],
    footnote: askSupport(t),
  }),

  recovery_settled: ({ to, data, t }) => ({
    subject: t("An administrator settled who has your account"),
    paragraphs: [
      to === data.winner
        ? t("The {product} account belongs to this address. A link to set its password follows in another mail.", {
            product: config.name,
          })
        : t("They decided that the {product} account that once had this address belongs with a different address.", {
            product: config.name,
          }),
    ],
    footnote: askSupport(t),
  }),

  async recovery_contested({ sql, data, t }) {
    const [account] = (await sql<{ email: string }>("select email from public.users where id = $1", [data.userId]))
      .rows;
    if (!account) return null;
    return {
      subject: t("An account is contested"),
      paragraphs: [
        t(
          "One person has a mailbox of {email}, and another has its second factor. Find out who owns it, then settle the case.",
          { email: account.email },
        ),
        t("A recovery does not wait for you: unless it is cancelled again, it can be finished after {duration}.", {
          duration: duration(config.recovery.waitSeconds),
        }),
      ],
      button: { label: t("See the cases"), url: appUrl("/admin/recoveries") },
    };
  },

  async address_displaced({ sql, to, data, t }) {
    // The row goes when the account returns to this address, or an admin settles it.
    const isDisplaced = "select from private.former_addresses where user_id = $1 and email = $2";
    if (!(await sql(isDisplaced, [data.userId, to])).rowCount) return null;
    const subject = t("Your account no longer has this address");
    const what = t(
      "Someone who reads an earlier address of your {product} account undid the change to this one. Its password is removed, and its sessions have ended.",
      { product: config.name },
    );
    if (!(await sql(CAN_SHOW_FACTOR, [data.userId])).rowCount)
      return { subject, paragraphs: [what], footnote: askSupport(t) };
    return {
      subject,
      paragraphs: [
        what,
        t("If that was not you, take the account back with your authenticator app, a passkey or a recovery code."),
      ],
      button: {
        label: t("Take it back"),
        url: appUrl(`/recovery/take-back?token=${await issueToken(sql, "take_back", to, data.userId!)}`),
      },
      footnote: `${goodFor("take_back", t)} ${askSupport(t)}`,
    };
  },

  address_taken_back: async ({ sql, t }) => ({
    subject: t("Your account was taken back"),
    paragraphs: [
      t("Someone showed a second factor of the {product} account that you restored, and moved it to their address.", {
        product: config.name,
      }) + (await ifAdmins(sql, t("An administrator has been told."))),
    ],
    footnote: askSupport(t),
  }),
});
