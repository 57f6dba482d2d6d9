import { createTransport } from "nodemailer";
import { config } from "../config";
import { env } from "../env";
import { isLoopback } from "../env-schema";
import type { Translator } from "../i18n/types";
import { supportAddress } from "../support";
import { type Mail, renderMail } from "./render";

const TIMEOUT_MS = 15_000;

export function smtpTransport(smtpUrl: string) {
  return createTransport({
    url: smtpUrl,
    // Some servers refuse a greeting from [127.0.0.1], which is what a container's own name comes to.
    name: new URL(env().APP_URL).hostname,
    // Mail carries sign-in links, so it leaves this machine encrypted or not at all.
    ...(isLoopback(new URL(smtpUrl)) ? { ignoreTLS: true } : { requireTLS: true }),
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  });
}

/** Whether the server refused this mail for good. A refused login is ours to mend, and the mail waits for that. */
export function isRejection(error: unknown) {
  const { code, responseCode = 0 } = error as { code?: string; responseCode?: number };
  return responseCode >= 550 && (code === "EENVELOPE" || code === "EMESSAGE");
}

export async function sendMail(to: string, mail: Mail, t?: Translator) {
  await smtpTransport(env().SMTP_URL).sendMail({
    from: { name: config.name, address: env().MAIL_FROM },
    replyTo: supportAddress(),
    to: { name: "", address: to },
    headers: mail.unsubscribe
      ? { "List-Unsubscribe": `<${mail.unsubscribe}>`, "List-Unsubscribe-Post": "List-Unsubscribe=One-Click" }
      : undefined,
    ...renderMail(mail, t),
  });
}
