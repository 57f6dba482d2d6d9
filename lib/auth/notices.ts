import { config } from "../config";
import { msg } from "../i18n/marks.mjs";
import type { Translator } from "../i18n/types";
import { composers } from "../mail/task";
import { appUrl } from "../security/origin";
import { describeEvent, describeMethod, describeDevice } from "./events";
import { findUserId } from "./links/tokens";

const review = (t: Translator, page = "/account/security") => ({
  button: { label: t("Review your account"), url: appUrl(page) },
  footnote: t(
    "If this was not you, reset your password now, and check your sessions, your keys and your ways to sign in.",
  ),
});

/** The events that private.announce_security_change() tells of. */
const ENDS_ACCESS = /^(password|authenticator|passkey|recovery_codes|identity)\./;
const ENDED = msg(
  "Your other sessions have ended, and your devices and connected apps must be approved again. Any API keys are listed under Account, Sessions.",
);

export const noticeMails = composers({
  security_notice: ({ data, t }) => ({
    subject: describeEvent(data.action!, t),
    paragraphs: [
      [
        t("{event} on {product}.", { event: describeEvent(data.action!, t), product: config.name }),
        data.host && t("It is at {host}.", { host: data.host }),
        t("If this was you, there is nothing to do."),
      ]
        .filter(Boolean)
        .join(" "),
      ...(ENDS_ACCESS.test(data.action!) ? [t(ENDED)] : []),
    ],
    ...review(t, /^(key|device|app)\./.test(data.action!) ? "/account/sessions" : undefined),
  }),

  new_device: ({ data, t }) => ({
    subject: t("New sign-in to your account"),
    paragraphs: [
      t("Your {product} account was used from a new device: {device}, at {address}.", {
        product: config.name,
        device: describeDevice(data.device ?? "", t),
        address: data.address,
      }),
    ],
    ...review(t),
  }),

  async sign_in_locked({ sql, to, t }) {
    if (!(await findUserId(sql, to))) return null;
    return {
      subject: t("Someone is guessing at your account"),
      paragraphs: [
        t(
          "After several wrong passwords or codes for your {product} account, further tries are refused for a while. None of them got in.",
          { product: config.name },
        ),
        t("A passkey, or a device that you have used before, still works. We send this at most once a day."),
      ],
      button: { label: t("See what happened"), url: appUrl("/account/activity") },
    };
  },

  wrong_factor: ({ data, t }) => ({
    subject: t("A sign-in stopped at your second factor"),
    paragraphs: [
      t("Someone began to sign in to your {product} account with {method}, and then gave a wrong second factor.", {
        product: config.name,
        method: describeMethod(data.method!, t),
      }),
      t("If that was not you, they hold the first of the two. We send this at most once a day."),
    ],
    ...review(t),
  }),

  account_deleted: ({ t }) => ({
    subject: t("Your account is deleted"),
    paragraphs: [
      t("Your {product} account and your personal workspace are gone. This is our last mail to you.", {
        product: config.name,
      }),
    ],
  }),
});
