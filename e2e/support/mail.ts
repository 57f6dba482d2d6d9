import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";

export async function mailsTo(address, subject = /./) {
  const { inboxUrl } = JSON.parse(readFileSync(join(process.env.TEST_STACK_DIR, "stack.json"), "utf8"));
  const mails = await (await fetch(`${inboxUrl}/api/email`)).json();
  return mails
    .filter((mail) => mail.to[0].address === address && subject.test(mail.subject))
    .sort((a, b) => a.time.localeCompare(b.time))
    .map((mail) => ({ ...mail, sourceUrl: `${inboxUrl}/api/email/${mail.id}/source` }));
}

/** Waits for the nth such mail, and finds its link. */
export async function mailTo(address, subject = /./, nth = 1) {
  await expect
    .poll(async () => (await mailsTo(address, subject)).length, {
      message: `mail ${subject}`,
      timeout: 30_000,
      intervals: [100, 250],
    })
    .toBeGreaterThanOrEqual(nth);
  const mail = (await mailsTo(address, subject))[nth - 1];
  const link = /http\S+/.exec(mail.text)?.[0];
  return { ...mail, link, token: link && new URL(link).searchParams.get("token") };
}

/** Does something that sends a mail, and waits for that mail, whatever came before it. */
export async function mailAfter(address, subject, cause) {
  const before = (await mailsTo(address, subject)).length;
  await cause();
  return mailTo(address, subject, before + 1);
}
