import { expect, test, vi } from "vitest";
import { serve } from "@/tests/stand-ins/server";
import { env } from "../env";
import { fetchOutside, network, postOutside } from "./outbound";

const OUTGOING = { headers: {}, body: "{}", timeoutMs: 300 };
// Only ever given to the fake connector below, which opens nothing.
const PUBLIC = "93.184.215.14";
const fake = (...addresses) => ({ resolve: vi.fn(async () => addresses), connect: vi.fn(async () => 200) });

test.each([
  "http://receiver.test",
  "file:///etc/passwd",
  "https://user@receiver.test",
  "https://localhost",
  "https://127.0.0.1",
  "https://0x7f.1",
  "https://2130706433",
  "https://0177.0.0.1",
  "https://0",
  "https://10.0.0.1",
  "https://169.254.0.1",
  "https://100.64.0.1",
  "https://[::1]",
  "https://[::ffff:10.0.0.1]",
  "https://[::10.0.0.1]",
  "https://[64:ff9b::a00:1]",
  "https://[2002:a00:1::]",
  "https://[fd00::1]",
  "https://[fe80::1]",
])("%s is refused before any connection", async (url) => {
  const net = fake(PUBLIC);
  await expect(postOutside(url, OUTGOING, net, [])).rejects.toMatchObject({ status: 422 });
  expect(net.connect).not.toHaveBeenCalled();
});

test("one private address among a name's answers refuses it", async () => {
  const net = fake(PUBLIC, "192.168.0.1");
  await expect(postOutside("https://receiver.test", OUTGOING, net, [])).rejects.toThrow("public internet");
  expect(net.connect).not.toHaveBeenCalled();
});

test("the connection goes to the address that was checked", async () => {
  const net = fake(PUBLIC);
  expect(await postOutside("https://receiver.test", OUTGOING, net, [])).toBe(200);
  expect([net.resolve.mock.calls.length, net.connect.mock.calls[0][1]]).toEqual([1, PUBLIC]);
});

test("an allowed host is reached at the resolved address, with no redirect followed and a time limit", async ({
  onTestFinished,
}) => {
  const paths = [];
  const { url, stop } = await serve(
    (_request, { pathname }) => (
      paths.push(pathname),
      pathname === "/slow" ? new Promise(() => {}) : Response.redirect(`${url}/next`, 307)
    ),
  );
  onTestFinished(stop);
  const post = (path) =>
    postOutside(
      `http://receiver.invalid:${new URL(url).port}${path}`,
      OUTGOING,
      { ...network, resolve: async () => ["127.0.0.1"] },
      ["receiver.invalid"],
    );
  expect(await post("/moved")).toBe(307);
  await expect(post("/slow")).rejects.toThrow("aborted");
  expect(paths).toEqual(["/moved", "/slow"]);
});

test("a fetch takes the same check, and is bounded in size and time", async ({ onTestFinished }) => {
  const { url, stop } = await serve((_request, { pathname }) =>
    pathname === "/slow"
      ? new Promise(() => {})
      : new Response("x".repeat(2048), { status: 302, headers: { location: "/on" } }),
  );
  onTestFinished(stop);
  await expect(fetchOutside(url.replace("http", "https"))).rejects.toThrow("public internet");
  env().WEBHOOK_ALLOWED_HOSTS.push(new URL(url).host);
  expect((await fetchOutside(url)).status).toBe(302);
  await expect(fetchOutside(url, {}, { maxBytes: 1024 })).rejects.toThrow("larger than 1 KB");
  await expect(fetchOutside(`${url}/slow`, {}, { timeoutMs: 50 })).rejects.toThrow("abort");
});
