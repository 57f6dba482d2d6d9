import { config } from "../config";
import type { Composer } from "../mail/task";
import { appUrl } from "../security/origin";
import { describeEvent } from "./events";

const review = (page = "/account/security") => ({
  button: { label: "Review your account", url: appUrl(page) },
  footnote:
    "If this was not you, reset your password now, and check your sessions, your keys and your ways to sign in.",
});

export const noticeMails: Record<string, Composer> = {
  security_notice: ({ data }) => ({
    subject: describeEvent(data.action!),
    paragraphs: [
      `${describeEvent(data.action!)} on ${config.name}. ${data.host ? `It is at ${data.host}. ` : ""}If this was you, there is nothing to do.`,
    ],
    ...review(/^(key|device|app)\./.test(data.action!) ? "/account/sessions" : undefined),
  }),

  new_device: ({ data }) => ({
    subject: "New sign-in to your account",
    paragraphs: [`Your ${config.name} account was used from a new device: ${data.device}, at ${data.address}.`],
    ...review(),
  }),

  account_deleted: () => ({
    subject: "Your account is deleted",
    paragraphs: [`Your ${config.name} account and your personal workspace are gone. This is our last mail to you.`],
  }),
};
