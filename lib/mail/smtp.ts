import { createTransport } from "nodemailer";
import { config } from "../config";
import { env } from "../env";
import { isLoopback } from "../env-schema";
import { supportAddress } from "../support";
import { type Mail, renderMail } from "./render";

const TIMEOUT_MS = 15_000;

export function smtpTransport(smtpUrl: string) {
  return createTransport({
    url: smtpUrl,
    // Mail carries sign-in links, so it leaves this machine encrypted or not at all.
    ...(isLoopback(new URL(smtpUrl)) ? { ignoreTLS: true } : { requireTLS: true }),
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  });
}

export async function sendMail(to: string, mail: Mail) {
  await smtpTransport(env().SMTP_URL).sendMail({
    from: { name: config.name, address: env().MAIL_FROM },
    replyTo: supportAddress(),
    to: { name: "", address: to },
    ...renderMail(mail),
  });
}
