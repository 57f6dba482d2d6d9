import { randomUUID } from "node:crypto";
import pino from "pino";
import { expect, test } from "vitest";
import { rpc, serviceRole, sql, times } from "@/tests/support/data";
import { logOptions } from "../log";
import { renderMail } from "../mail/render";
import { addressBucket, clientAddress } from "./address";
import { limit } from "./rate-limit";
import { safeNext } from "./redirect";

test.each([
  "//other.test",
  "/\\other.test",
  "https://app.test//other.test",
  "/.//other.test",
  "/\t/other.test",
  "javascript:1",
  undefined,
])("next=%j leads to the dashboard", (next) => expect(safeNext(next)).toBe("/dashboard"));

test("a path of ours is kept, with its query", () => {
  expect(safeNext("/account/security?x=1")).toBe("/account/security?x=1");
});

test("only the entries that trusted proxies added are believed", () => {
  const headers = new Headers({ "x-forwarded-for": "203.0.113.1, 203.0.113.2, 203.0.113.3:4711" });
  expect([0, 1, 2].map((hops) => clientAddress(headers, hops))).toEqual(["unknown", "203.0.113.3", "203.0.113.2"]);
  expect(addressBucket("2001:db8::1")).toBe(addressBucket("2001:db8::ffff"));
});

test("simultaneous hits cannot outrun a limit", async () => {
  const subject = randomUUID();
  const passed = await times(30, () =>
    limit("mailToRecipient", subject).then(
      () => true,
      () => false,
    ),
  );
  expect(passed.filter(Boolean)).toHaveLength(3);
});

test("a lockout is temporary, and doubles", async () => {
  const key = randomUUID();
  const claim = async () =>
    (await rpc(serviceRole(), "claim_guess", { p_key: key, p_max: 5, p_window_seconds: 900 })).body[0].wait_seconds;
  for (const minutes of [15, 30]) {
    const waits = await times(20, claim);
    expect(waits.filter((wait) => wait === 0)).toHaveLength(5);
    expect(Math.round(Math.max(...waits) / 60)).toBe(minutes);
    await sql("update private.lockouts set locked_until = now() where key = $1", key);
  }
});

test("logs hold no secrets", () => {
  let line = "";
  const err = Object.assign(new Error("scheme://u:hunter2@db /x?token=hunter2 eyJhunter2.a.b"), {
    detail: "hunter2",
  });
  pino(logOptions, { write: (text) => (line = text) }).error(
    { err, password: "hunter2", headers: { cookie: "hunter2" } },
    "failed",
  );
  expect(JSON.parse(line).msg).toBe("failed");
  expect(line).not.toContain("hunter2");
});

test("a name stays text in a mail", () => {
  const { html } = renderMail({ subject: "<img src=x>", paragraphs: ["<a href=x>"] });
  expect(html).toContain("&lt;a href=x&gt;");
  expect(html).not.toMatch(/<img|<a /);
});
