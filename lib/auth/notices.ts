import { config } from "../config";
import type { Composer } from "../mail/task";
import { appUrl } from "../security/origin";
import { describeEvent, describeMethod } from "./events";
import { findUserId } from "./links/tokens";

const review = (page = "/account/security") => ({
  button: { label: "Review your account", url: appUrl(page) },
  footnote:
    "If this was not you, reset your password now, and check your sessions, your keys and your ways to sign in.",
});

/** The events that private.announce_security_change() tells of. */
const ENDS_ACCESS = /^(password|authenticator|passkey|recovery_codes|identity)\./;
const ENDED =
  "Your other sessions have ended, and your devices and connected apps must be approved again. Any API keys are listed under Account, Sessions.";

export const noticeMails: Record<string, Composer> = {
  security_notice: ({ data }) => ({
    subject: describeEvent(data.action!),
    paragraphs: [
      `${describeEvent(data.action!)} on ${config.name}. ${data.host ? `It is at ${data.host}. ` : ""}If this was you, there is nothing to do.`,
      ...(ENDS_ACCESS.test(data.action!) ? [ENDED] : []),
    ],
    ...review(/^(key|device|app)\./.test(data.action!) ? "/account/sessions" : undefined),
  }),

  new_device: ({ data }) => ({
    subject: "New sign-in to your account",
    paragraphs: [`Your ${config.name} account was used from a new device: ${data.device}, at ${data.address}.`],
    ...review(),
  }),

  async sign_in_locked({ sql, to }) {
    if (!(await findUserId(sql, to))) return null;
    return {
      subject: "Someone is guessing at your account",
      paragraphs: [
        `After several wrong passwords or codes for your ${config.name} account, further tries are refused for a while. None of them got in.`,
        "A passkey, or a device that you have used before, still works. We send this at most once a day.",
      ],
      button: { label: "See what happened", url: appUrl("/account/activity") },
    };
  },

  wrong_factor: ({ data }) => ({
    subject: "A sign-in stopped at your second factor",
    paragraphs: [
      `Someone began to sign in to your ${config.name} account with ${describeMethod(data.method!)}, and then gave a wrong second factor.`,
      "If that was not you, they hold the first of the two. We send this at most once a day.",
    ],
    ...review(),
  }),

  account_deleted: () => ({
    subject: "Your account is deleted",
    paragraphs: [`Your ${config.name} account and your personal workspace are gone. This is our last mail to you.`],
  }),
};
