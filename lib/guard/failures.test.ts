import { expect, test, vi } from "vitest";
import { serve } from "@/tests/stand-ins/server";
import { isBreached } from "../auth/passwords/breaches";
import { AppError } from "../errors";
import { requestStore } from "../request";
import { toRefusal } from "./request";

const lines = vi.hoisted(() => []);
// The app's own log, with its lines kept instead of printed.
vi.mock("../log", async (original) => {
  const [{ logOptions }, { default: pino }] = [await original(), await import("pino")];
  return { log: pino(logOptions, { write: (line) => lines.push(JSON.parse(line)) }) };
});

test("an unexpected error is logged with its stack, and so is a TLS failure at an outside service", async ({
  onTestFinished,
}) => {
  // It speaks plain http, so the handshake fails.
  const service = await serve(() => new Response());
  onTestFinished(service.stop);
  Object.assign(process.env, { BREACH_CHECK: "true", BREACH_CHECK_URL: service.url.replace("http:", "https:") });

  await requestStore.run({ id: "the request", address: "unknown" }, async () => {
    await toRefusal(new TypeError("A slip"));
    await isBreached("any password");
  });
  expect(lines).toMatchObject([
    { level: "error", requestId: "the request", err: { stack: expect.stringMatching(/A slip\s+at /) } },
    { level: "warn", requestId: "the request", err: { message: expect.stringMatching(/SSL|TLS/i) } },
  ]);
});

test("a refusal is logged without the text that its message quotes", async () => {
  const refusal = new AppError(409, "“A private title” is in use.");
  await requestStore.run({ id: "the request", address: "unknown" }, () => toRefusal(refusal));
  expect(lines.at(-1)).toMatchObject({ status: 409, reason: "“…” is in use." });
});
