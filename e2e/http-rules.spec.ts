import { value } from "@/tests/support/data";
import { expect, test } from "./support/fixtures";
import { act, builtActions, builtPaths, http, isSignedIn } from "./support/http";
import { makePerson, PASSWORD } from "./support/people";
import { startInstance } from "./support/stack";

test("over https each cookie is __Host-, Secure, HttpOnly and Lax, and the session's is sent in no other way", async () => {
  const [user, origin] = [await makePerson(), "https://app.test"];
  const { base, stop } = await startInstance({ APP_URL: origin });
  const [jar, lines, elsewhere] = [new Map(), [], []];
  const options = () => ({ base, headers: { origin, cookie: [...jar].map((pair) => pair.join("=")).join("; ") } });
  function keep({ headers }, text) {
    lines.push(...headers.getSetCookie());
    for (const line of headers.getSetCookie()) jar.set(...line.split(/[=;]/, 2));
    elsewhere.push(text, ...[...headers].filter(([name]) => name !== "set-cookie").flat());
  }
  const call = (name, fields) => act(name, fields, options()).then(({ response, text }) => keep(response, text));
  const visit = (path) => http(path, options()).then(async (response) => keep(response, await response.text()));

  let session;
  try {
    await visit("/api/auth/csrf");
    await call("signInWithProvider", { provider: "oidc" });
    await call("signIn", { email: user.email, password: PASSWORD });
    session = jar.get("__Host-authjs.session-token");
    await call("setTheme", { theme: "dark" });
    for (const path of [`/w/${user.workspace}/settings`, "/account/sessions", "/api/auth/session"]) await visit(path);
    await call("signOut", {});
  } finally {
    await stop();
  }

  const names = ["session-token", "csrf-token", "callback-url", "state", "nonce", "pkce.code_verifier"]
    .map((name) => `authjs.${name}`)
    .concat("oauth-intent", "device", "theme", "last-workspace", "signed-out");
  expect([...jar.keys()]).toEqual(expect.arrayContaining(names.map((name) => `__Host-${name}`)));
  for (const line of lines)
    for (const part of [/^__Host-/, /; Secure/i, /; HttpOnly/i, /; SameSite=Lax/i, /; Path=\/(;|$)/i])
      expect(line).toMatch(part);
  expect(elsewhere.filter((text) => text.includes(session))).toEqual([]);
});

test("pages, routes, assets, redirects and refusals all have HSTS, nosniff, a referrer policy and no framing", async () => {
  const script = /\/_next\/static\/[^"]+\.js/.exec(await (await http("/")).text())[0];
  const routes = builtPaths("route").map((entry) =>
    entry.replace(/\/\([^)]+\)|\/route$/g, "").replace(/\[.*?\]+/g, "x"),
  );
  const pages = ["/", "/account", "/dashboard", "/missing"];
  const nextsOwn = [script, "/sign-in/", "/sign-in//email", "/%ff", "/_next/image", "/_next/static/missing.js"];
  const as = await makePerson();
  for (const [path, options] of [
    ...pages.map((path) => [path, { as }]),
    ...[...routes, ...nextsOwn, "/account"].map((path) => [path, { method: "HEAD" }]),
    ["/sign-in", { method: "POST" }],
    ["/api/health", { method: "PROPFIND" }],
  ]) {
    expect(Object.fromEntries((await http(path, options)).headers), path).toMatchObject({
      "strict-transport-security": "max-age=63072000; includeSubDomains",
      "x-content-type-options": "nosniff",
      "referrer-policy": "same-origin",
      "content-security-policy": expect.stringContaining("frame-ancestors 'none'"),
    });
  }
});

test("GET, HEAD and OPTIONS run no action, end no session and reach no route that writes", async () => {
  const as = await makePerson();
  const signOut = builtActions().find(({ name }) => name === "signOut");
  const changeName = builtActions().find(({ name }) => name === "changeName");
  for (const method of ["GET", "HEAD", "OPTIONS"]) {
    for (const { id, path } of [signOut, changeName])
      await http(`${path}?$ACTION_ID_${id}=&name=Changed`, { as, method, headers: { "next-action": id } });
    await http("/api/auth/signout", { as, method });
    for (const path of [
      `/api/w/${as.workspace}/uploads`,
      "/api/account/avatar",
      "/api/oauth/token",
      "/api/oauth/revoke",
    ])
      expect((await http(path, { as, method })).status, path).toBe(method === "OPTIONS" ? 204 : 405);
  }
  const state = async () => [await value("select name from users where id = $1", as.id), await isSignedIn(as)];
  expect(await state()).toEqual([as.name, true]);

  await act("changeName", { name: "Changed" }, { as });
  await act("signOut", {}, { as });
  expect(await state()).toEqual(["Changed", false]);
});
