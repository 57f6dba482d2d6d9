import { CROSS_ORIGIN_MESSAGE } from "@/lib/security/origin";
import { value } from "@/tests/support/data";
import { expect, test } from "../support/fixtures";
import { act, builtActions, builtPaths, fileForm, http, isSignedIn, pdfOf } from "../support/http";
import { addressOf } from "../support/paths";
import { makePerson, PASSWORD } from "../support/people";
import { startInstance } from "../support/stack";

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
  const routes = builtPaths("route").map((entry) => addressOf(entry));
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

test("no action and no route lets another origin write with a user's cookie", async () => {
  const as = await makePerson();
  const headers = { origin: "https://other.test" };
  for (const { name } of builtActions())
    expect(await act(name, {}, { as, headers }), name).toMatchObject({ status: 403, text: CROSS_ORIGIN_MESSAGE });

  const send = async (path, options) => {
    const response = await http(path, { body: fileForm(pdfOf(100)), ...options });
    return (await response.text()).includes(CROSS_ORIGIN_MESSAGE) ? "refused" : response.status;
  };
  for (const entry of builtPaths("route")) {
    const path = addressOf(entry, { workspace: as.workspace });
    for (const method of ["POST", "PUT", "PATCH", "DELETE"]) {
      // A route that is open to other origins must answer as it does to a stranger.
      const answer = await send(path, { as, method, headers });
      if (answer !== "refused") expect(answer, `${method} ${path}`).toBe(await send(path, { method, headers }));
    }
  }

  const upload = (options) => send(`/api/w/${as.workspace}/uploads`, { as, method: "POST", ...options });
  expect([await upload({ headers }), await upload({})]).toEqual(["refused", 201]);
  expect(await send("/api/auth/signout", { as, method: "POST", headers })).toBe("refused");
  expect(await isSignedIn(as)).toBe(true);
});

test("an export is refused when another site's page led to it", async () => {
  for (const path of ["/api/account/export", "/api/w/ID/audit"]) {
    const as = await makePerson();
    const status = async (site) => {
      const response = await http(path.replace("ID", as.workspace), { as, headers: { "sec-fetch-site": site } });
      await response.arrayBuffer();
      return response.status;
    };
    const exported = () =>
      value("select count(*)::int from audit_events where actor_id = $1 and action like '%.exported'", as.id);
    expect([await status("cross-site"), await status("same-site"), await exported()], path).toEqual([403, 403, 0]);
    expect([await status("same-origin"), await status("none"), await exported()], path).toEqual([200, 200, 2]);
  }
});
