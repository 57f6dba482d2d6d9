import { gzipSync } from "node:zlib";
import { brand } from "@/lib/brand";
import { FEATURES } from "@/lib/features";
import { outside } from "@/lib/outside";
import { value } from "@/tests/support/data";
import { click, expect, see, test } from "../support/fixtures";
import { act, http } from "../support/http";
import { makePerson } from "../support/people";
import { appLog } from "../support/stack";

// Written out, and not imported, so that weakening one in the app fails here.
const HEADERS = {
  "strict-transport-security": "max-age=63072000; includeSubDomains",
  "x-content-type-options": "nosniff",
  "x-frame-options": "DENY",
  "referrer-policy": "same-origin",
  "permissions-policy": "camera=(), microphone=(), geolocation=(), payment=(), usb=(), browsing-topics=()",
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  // It gives way for the hosts that a product lists.
  ...(!Object.values(outside).some((hosts) => hosts.length) && { "cross-origin-embedder-policy": "require-corp" }),
};

test("each page has a strict CSP with a fresh nonce", async () => {
  const policies = await Promise.all(
    ["/", "/", "/missing", "/sign-in"].map(async (path) => (await http(path)).headers.get("content-security-policy")),
  );
  expect(new Set(policies).size).toBe(4);
  for (const policy of policies) {
    expect(policy).toMatch(/script-src 'nonce-[\w+/=]{24}' 'strict-dynamic'[^';]*;/);
    expect(policy).toContain("object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'");
    expect(policy.match(/\S+ '?unsafe-/g)).toEqual(outside.styleAttributes ? ["style-src-attr 'unsafe-"] : null);
  }
  // What is not a page may load nothing at all, objects included.
  for (const path of ["/api/health", "/api/missing", "/.well-known/security.txt", "/_next/static/missing.js"]) {
    const policy = (await http(path)).headers.get("content-security-policy");
    expect(policy.match(/\S+-src [^;]*|base-uri [^;]*/g), path).toEqual(["default-src 'none'", "base-uri 'none'"]);
  }
});

test("every kind of response has the security headers, and private ones are not stored", async () => {
  const as = await makePerson();
  const script = /\/_next\/static\/[^"]+\.js/.exec(await (await http("/")).text())[0];
  for (const path of [
    "/",
    "/account",
    "/dashboard",
    "/missing",
    "/api/health",
    "/api/missing",
    "/.well-known/missing",
    script,
  ]) {
    const { headers } = await http(path, { as });
    for (const [name, expected] of Object.entries(HEADERS)) expect(headers.get(name), `${path} ${name}`).toBe(expected);
    expect(headers.get("content-security-policy"), path).toContain("frame-ancestors 'none'");
    expect(headers.has("x-powered-by")).toBe(false);
    if (path !== script) expect(headers.get("cache-control"), path).toContain("no-store");
  }
});

test("a redirect or a refusal that Next makes by itself has HSTS and a CSP too", async () => {
  const statuses = [];
  for (const [method, path] of [
    ["GET", "/sign-in/"],
    ["GET", "/api/health/"],
    ["GET", "/sign-in//email"],
    ["GET", "/p/%ff"],
    ["GET", "/_next/image"],
    ["GET", "/_next/static/missing.js"],
    ["PUT", "/api/health"],
    ["PROPFIND", "/api/health"],
  ]) {
    const { status, headers } = await http(path, { method });
    statuses.push(status);
    expect(headers.get("strict-transport-security"), path).toBe(HEADERS["strict-transport-security"]);
    expect(headers.get("content-security-policy"), path).toContain("frame-ancestors 'none'");
  }
  expect(statuses).toEqual(expect.arrayContaining([308, 404, 405]));
});

test("injected markup does not run, and is reported", async ({ page, expectedErrors }) => {
  expectedErrors.push(/CSP|Content Security Policy/);
  await page.goto("/sign-up?token=kept-out-of-logs");
  await page.evaluate(() =>
    document.body.insertAdjacentHTML("beforeend", '<button onclick="window.ran = true">Injected</button>'),
  );
  await click(page, "Injected");
  await expect.poll(appLog).toMatch(/"requestId":.*script-src.*CSP violation/);
  expect(appLog()).not.toContain("kept-out-of-logs");
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});

test("the not-found page hydrates", async ({ page, expectedErrors }) => {
  expectedErrors.push(/404/);
  await page.goto("/missing");
  await see(page, "Page not found");
  await expect(page.locator("next-route-announcer")).toBeAttached();
});

test("a change from another origin is refused", async () => {
  const as = await makePerson();
  for (const origin of ["https://other.test", "null", "http://localhost:1"]) {
    expect((await act("changeName", { name: "Forged" }, { as, headers: { origin } })).status).toBe(403);
    expect((await http("/api/auth/signout", { method: "POST", as, headers: { origin } })).status).toBe(403);
  }
  expect(await value("select name from users where id = $1", as.id)).toBe(as.name);
  expect((await act("changeName", { name: "Own" }, { as })).status).toBe(200);
});

test("the sign-in page ships at most 150 KB of compressed JavaScript, and the lists of a workspace 160 KB", async ({
  page,
  user,
  openBrowser,
}) => {
  const lists = FEATURES.flatMap(({ tabs = [] }) => tabs.map(({ path }) => `/${path}`));
  for (const [browser, path, most] of [
    [await openBrowser(), "/sign-in", 150_000],
    [page, `/w/${user.workspace}${lists[0] ?? ""}`, 160_000],
    [await openBrowser(user), `/w/${user.workspace}${lists.at(-1) ?? ""}`, 160_000],
  ]) {
    const scripts = [];
    browser.on("response", (response) => response.url().endsWith(".js") && scripts.push(response.body()));
    await browser.goto(path, { waitUntil: "networkidle" });
    const bytes = (await Promise.all(scripts)).reduce((sum, body) => sum + gzipSync(body).length, 0);
    expect(bytes, path).toBeGreaterThan(50_000);
    expect(bytes, path).toBeLessThanOrEqual(most);
  }
});

test("the brand reaches the page, its colours, the icon and the API", async ({ page }) => {
  await page.goto("/sign-in");
  await expect(page).toHaveTitle(`Sign in · ${brand.name}`);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    const wanted = await page.evaluate(
      (colour) => Object.assign(new Option().style, { color: colour }).color,
      brand.accent[colorScheme],
    );
    await expect(page.getByRole("link", { name: "Create an account" })).toHaveCSS("color", wanted);
  }
  for (const path of ["/icon.svg", "/favicon.ico"])
    expect((await http(path)).headers.get("content-type"), path).toMatch(/^image/);
  expect((await (await http("/api/v1/openapi.json")).json()).info.title).toBe(`${brand.name} API`);
});

test("pages and the icon name their character set", async () => {
  for (const path of ["/sign-in", "/api/icon"])
    expect((await http(path)).headers.get("content-type"), path).toMatch(/; charset=utf-8$/);
});
