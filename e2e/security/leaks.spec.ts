// Ways in which something private could leave by the side: a debugging aid, a browser's cache, another host.
import { outside } from "@/lib/outside";
import { asTenant } from "@/supabase/tests/probe";
import { addKey } from "@/tests/support/data";
import { expect, open, test } from "../support/fixtures";
import { builtPaths, http } from "../support/http";
import { pathTo } from "../support/paths";
import { makePerson } from "../support/people";
import { appLog } from "../support/stack";

test("the production build has no debugging endpoint, source map, eval or debug log", async () => {
  const response = await http("/sign-in");
  expect(response.headers.get("content-security-policy")).not.toContain("unsafe-eval");
  const scripts = new Set((await response.text()).match(/\/_next\/static\/[^"\\]+\.js/g));
  expect(scripts.size).toBeGreaterThan(0);
  for (const script of scripts) {
    expect(script).not.toMatch(/devtools|hmr/);
    expect((await http(`${script}.map`)).status, script).toBe(404);
  }
  for (const path of ["/__nextjs_source-map", "/__nextjs_server_status", "/_next/webpack-hmr"])
    expect((await http(path)).status, path).toBe(404);
  expect((await http("/api/auth/providers")).status).toBe(200);
  expect(appLog()).not.toMatch(/"level":"debug"|debug-enabled|\[auth\]\[debug\]|Debugger listening/);
});

test("no page or route that a member opens may be stored by their browser", async () => {
  const as = await asTenant(await makePerson());
  const headers = { authorization: `Bearer ${(await addKey(as)).secret}` };
  const opened = [];
  for (const entry of [...builtPaths("page"), ...builtPaths("route")]) {
    const response = await http(await pathTo(entry, as), { as, headers });
    await response.arrayBuffer();
    if (!response.ok) continue;
    opened.push(entry);
    expect(response.headers.get("cache-control"), entry).toContain("no-store");
  }
  expect(opened).toEqual(
    expect.arrayContaining(["/(app)/account/page", "/api/account/export/route", "/api/v1/me/route"]),
  );
});

test("a private page calls no host that is not listed, may call none, and names itself to none", async ({
  page,
  user,
}) => {
  const listed = Object.values(outside).filter(Array.isArray).flat();
  const origins = new Set();
  page.on("request", (request) => origins.add(new URL(request.url()).origin));
  for (const path of ["/account", `/w/${user.workspace}/settings`]) {
    await open(page, path);
    const { headers } = await http(path, { as: user });
    expect(headers.get("referrer-policy")).toBe("same-origin");
    const policy = headers.get("content-security-policy");
    expect(policy).toContain("default-src 'self';");
    const sources = policy.split("; ").flatMap((directive) => directive.split(" ").slice(1));
    expect(sources.filter((source) => !/^['/]/.test(source) && !listed.includes(source))).toEqual([]);
  }
  // A listed script may load others, so only a product that lists nothing can be held to this.
  if (!listed.length) expect([...origins]).toEqual([process.env.APP_URL]);
});
