// The two defaults that a route can opt out of, and the log line that says how.
import { NextRequest } from "next/server";
import { expect, test, vi } from "vitest";
import { AppError } from "../errors";
import { log } from "../log";
import { preparePage } from "../security/middleware";
import { serve } from "./route";

vi.mock("./after", () => ({ afterResponse: () => {} }));
vi.mock("../outside", async (original) => ({
  outside: { ...(await original()).outside, webhookPaths: ["/hooks/paid"] },
}));

const cachingOf = async (respond, options?) =>
  (await serve(new Request(`${process.env.APP_URL}/api/x`), respond, options)).headers.get("Cache-Control");

test("an answer is cached only if its rule says so, and a refusal never", async () => {
  const [error, cache] = [vi.spyOn(log, "error"), "public, max-age=60"];
  expect(await cachingOf(async () => new Response("", { headers: { "Cache-Control": cache } }))).toBe("no-store");
  expect(error.mock.lastCall[1]).toContain("`cache`");
  expect(await cachingOf(async () => new Response(""), { cache })).toBe(cache);
  expect(await cachingOf(() => Promise.reject(new AppError(409, "No.")), { cache })).toBe("no-store");
});

test("another site may POST to a listed path, but never call an action there", async () => {
  const warn = vi.spyOn(log, "warn");
  const post = async (path, headers = {}) =>
    (await preparePage(new NextRequest(process.env.APP_URL + path, { method: "POST", body: "{}", headers }))).status;
  expect(await post("/hooks/paid", { origin: "null" })).toBe(200);
  expect(await post("/hooks/paid", { "next-action": "x", origin: "https://other.example" })).toBe(403);
  expect(await post("/hooks/paid/more", { origin: "https://other.example" })).toBe(403);
  expect(warn.mock.lastCall[0].hint).toContain("webhookPaths");
});
