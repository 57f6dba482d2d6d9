import { afterAll, expect, test } from "vitest";
import { runDueJobs } from "@/lib/jobs/runner";
import { startRefusingSmtp } from "@/tests/stand-ins/smtp";
import { sql } from "@/tests/support/data";
import { mailTask } from "./task";

const refusals = {};
const smtp = await startRefusingSmtp(refusals);
afterAll(smtp.stop);
Object.assign(process.env, { SMTP_URL: smtp.url, APP_URL: "https://app.example.test" });

test.each([
  ["RCPT", "550 No such user", false],
  ["DATA", "554 Spam", false],
  ["RCPT", "451 Try later", true],
  ["AUTH", "535 Wrong password", true],
  ["MAIL", "530 Log in first", true],
])("after %s is answered %s, the mail is tried again: %s", async (command, reply, isRetried) => {
  for (const name of Object.keys(refusals)) delete refusals[name];
  refusals[command] = reply;
  const [{ id }] = await sql("select id from graphile_worker.add_job('test_mail', $1)", {
    kind: "x",
    to: "a@example.test",
    data: {},
  });
  const test_mail = mailTask({ x: () => ({ subject: "Hello", paragraphs: [] }) });
  await runDueJobs({ taskList: { test_mail }, crontab: "", concurrency: 1 });

  const [job] = await sql("delete from graphile_worker._private_jobs where id = $1 returning *", id);
  expect([job.attempts, job.attempts < job.max_attempts, job.last_error]).toEqual([
    1,
    isRetried,
    expect.stringContaining(reply),
  ]);
  expect(smtp.heard).toEqual(
    expect.arrayContaining(["EHLO app.example.test", `AUTH PLAIN ${btoa("\0user\0pass/word")}`]),
  );
});
