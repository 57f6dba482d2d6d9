import { join } from "node:path";
import { MailDev } from "maildev";

/** A real SMTP server that keeps what it receives and shows it in a browser. It relays nothing. */
export async function startInbox(dir: string, smtpPort: number, webPort: number) {
  const inbox = new MailDev({
    smtp: smtpPort,
    ip: "127.0.0.1",
    web: webPort,
    webIp: "127.0.0.1",
    mailDirectory: join(dir, "mail"),
    silent: true,
  });
  // It prints its address even when told to be silent.
  const { info } = console;
  console.info = () => {};
  await inbox.start().finally(() => (console.info = info));
  return { stop: () => inbox.stop() };
}
