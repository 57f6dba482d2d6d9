// What the authorization server refuses. consent.spec.ts has the whole flow in a browser.
import { decodeJwt } from "jose";
import { config } from "@/lib/config";
import { tidyMcp } from "@/lib/mcp/work";
import { signAccessToken } from "@/lib/security/access-tokens";
import { sha256 } from "@/lib/security/tokens";
import { serve } from "@/tests/stand-ins/server";
import { addKey, jobHelpers, sql, times, value } from "@/tests/support/data";
import { expect, test } from "../support/fixtures";
import { act, api, http } from "../support/http";
import { mailTo } from "../support/mail";
import { makePerson, NEW_PASSWORD, newAddress, PASSWORD } from "../support/people";
import { approved, ask, CALLBACK, register, send, token, visit } from "./apps";

test("a redirect address must match exactly, a loopback port aside, and a bad one is never redirected to", async () => {
  const { client_id } = await register({ redirect_uris: [CALLBACK, "http://127.0.0.1:1111/back"] });
  for (const redirect_uri of [CALLBACK, "http://127.0.0.1:2222/back", "http://127.0.0.1/back"])
    expect((await visit(await ask({ client_id, redirect_uri }))).request, redirect_uri).toBeTruthy();
  for (const redirect_uri of [
    `${CALLBACK}/`,
    `${CALLBACK}?x=1`,
    `${CALLBACK}#x`,
    CALLBACK.replace(".test", ".test:444"),
    CALLBACK.replace("callback", "x/../callback"),
    CALLBACK.replace("callback", "Callback"),
    "http://127.0.0.1:2222/other",
    "http://localhost:1111/back",
    "http://127.0.0.1:1111@other.test/back",
    "http://127.0.0.1:99999/back",
    undefined,
  ]) {
    const answer = await visit(await ask({ client_id, redirect_uri, code_challenge_method: "plain" }));
    expect(
      [answer.to, answer.text.includes("has not declared"), answer.text.includes("Return to")],
      redirect_uri,
    ).toEqual([null, true, false]);
  }
  expect(await visit(await ask({ client_id: crypto.randomUUID() }))).toMatchObject({
    to: null,
    text: expect.stringContaining("do not know this app"),
  });
  expect((await visit({ path: `${(await ask()).path}&state=again` })).text).toContain("parameter twice");
});

test("only the code flow with PKCE S256 for our resource begins, and an error leaves unasked only for loopback", async () => {
  const redirect_uri = "http://localhost:1111/back";
  const { client_id } = await register({ redirect_uris: [redirect_uri] });
  for (const [changes, error] of [
    [{ response_type: "token" }, "unsupported_response_type"],
    [{ code_challenge: undefined }, "invalid_request"],
    [{ code_challenge_method: "plain" }, "invalid_request"],
    [{ code_challenge_method: undefined }, "invalid_request"],
    [{ resource: `${process.env.APP_URL}/api/v1` }, "invalid_target"],
    [{ resource: "https://other.test/api/mcp" }, "invalid_target"],
  ]) {
    const { to } = await visit(await ask({ client_id, redirect_uri, ...changes }));
    expect(Object.fromEntries(new URL(to).searchParams)).toMatchObject({
      error,
      state: "a b&c=d",
      iss: process.env.APP_URL,
    });
    expect(await visit(await ask(changes))).toMatchObject({
      to: null,
      text: expect.stringContaining(`${CALLBACK}?error=${error}`),
    });
  }
});

test("a code is good once, and a second use ends its grant and tells the person", async () => {
  const { user, back, redeem } = await approved();
  expect(Object.fromEntries(back.searchParams)).toMatchObject({ state: "a b&c=d", iss: process.env.APP_URL });
  const { access_token } = await redeem();
  expect((await send(access_token)).status).toBe(200);
  expect([(await redeem()).error, (await send(access_token)).status]).toEqual(["invalid_grant", 401]);
  await mailTo(user.email, /used twice/);
  const other = await approved();
  expect((await times(4, () => other.redeem())).map(({ status }) => status).sort()).toEqual([200, 400, 400, 400]);
});

test("a code lasts a minute, and has one try with its own verifier, client and redirect address", async () => {
  for (const wrong of [
    { code_verifier: "x".repeat(43) },
    { client_id: (await register()).client_id },
    { redirect_uri: `${CALLBACK}2` },
  ]) {
    const { redeem } = await approved();
    expect([(await redeem(wrong)).error, (await redeem()).error]).toEqual(["invalid_grant", "invalid_grant"]);
  }
  const { user, redeem } = await approved();
  expect((await redeem({ code_verifier: "" })).error).toBe("invalid_request");
  await sql("update api_keys set expires_at = expires_at - interval '1 minute' where user_id = $1", user.id);
  expect((await redeem()).error).toBe("invalid_grant");
});

test("a request is answered once, in time, and for no scope that the app did not ask for", async () => {
  const { user: as, request } = await approved();
  const approve = async (request, scopes) =>
    (await act("approveApp", { request, workspace: as.workspace, scopes }, { as })).status;
  const narrow = (await visit(await ask({ scope: "test_notes:read offline_access" }))).request;
  expect([await approve(request, "test_notes:read"), await approve(narrow, "test_notes:write")]).toEqual([410, 422]);
  await sql("update private.mcp_requests set expires_at = now() where hash = encode(sha256($1), 'hex')", narrow);
  expect(await approve(narrow, "test_notes:read")).toBe(410);
});

test("a token for MCP is good only there, through every refresh, and one for the API is not good there", async () => {
  const { user, client_id, redeem } = await approved();
  const resource = `${process.env.APP_URL}/api/v1`;
  expect((await redeem({ resource })).error).toBe("invalid_target");
  const refresh = { grant_type: "refresh_token", client_id, refresh_token: (await redeem()).refresh_token };
  expect((await token({ ...refresh, resource })).error).toBe("invalid_target");
  expect((await token({ ...refresh, client_id: "Helper" })).error).toBe("invalid_grant");
  const { access_token } = await token(refresh);
  expect(decodeJwt(access_token)).toMatchObject({ aud: `${process.env.APP_URL}/api/mcp`, client_id });

  const { keyId } = await addKey(user, [], { kind: "device" });
  const forApi = await signAccessToken({ id: keyId, user_id: user.id, name: "cli", scopes: [] });
  const statuses = async (secret) => [(await send(secret)).status, (await api({ secret }, "GET", "/me")).status];
  expect([await statuses(access_token), await statuses(forApi)]).toEqual([
    [200, 401],
    [401, 200],
  ]);
});

test("a change of password ends an app's grant", async () => {
  const { user, redeem } = await approved();
  const { access_token } = await redeem();
  expect(
    (await act("changePassword", { currentPassword: PASSWORD, password: NEW_PASSWORD }, { as: user })).status,
  ).toBeLessThan(400);
  expect((await send(access_token)).status).toBe(401);
});

test("registration keeps only safe addresses, makes public clients, and is limited and pruned", async () => {
  for (const uri of [
    "javascript:alert(1)",
    "http://app.example.test/",
    `${CALLBACK}#x`,
    "https://a:b@app.example.test/",
    "/back",
    1,
  ])
    expect(await register({ redirect_uris: [uri] })).toMatchObject({ status: 400, error: "invalid_redirect_uri" });
  expect((await register({ client_name: "x".repeat(20_000) })).error).toBe("invalid_client_metadata");
  const asked = {
    client_name: "A\u202e\0b",
    redirect_uris: ["own://back", CALLBACK],
    token_endpoint_auth_method: "client_secret_post",
  };
  const unused = await register(asked);
  expect(unused).toMatchObject({
    status: 201,
    client_name: "A b",
    redirect_uris: [CALLBACK],
    token_endpoint_auth_method: "none",
  });

  const [used, fresh] = [await approved(), await register()];
  await used.redeem();
  const ids = [unused, used, fresh].map(({ client_id }) => client_id);
  await sql(
    "update private.mcp_clients set created_at = '2000-01-01', approved_at = approved_at - interval '2 years' where id = any ($1)",
    ids.slice(0, 2),
  );
  await tidyMcp(null, jobHelpers);
  expect(
    await value("select array_agg(id order by created_at) from private.mcp_clients where id = any ($1)", ids),
  ).toEqual(ids.slice(1));

  const headers = { "x-forwarded-for": newAddress() };
  expect((await times(61, () => register({}, headers))).filter(({ status }) => status === 429)).toHaveLength(1);
});

test("a metadata document is fetched through the outbound guard, within limits, and must name its own address", async () => {
  const document = (url, more = {}) => Response.json({ client_id: url.href, redirect_uris: [CALLBACK], ...more });
  const ANSWERS = {
    "/good": [document],
    "/other": [(url) => document(url, { client_id: `${url.origin}/good` }), "not its own address"],
    "/secret": [(url) => document(url, { token_endpoint_auth_method: "client_secret_basic" }), "Only public clients"],
    "/large": [(url) => document(url, { more: "x".repeat(20_000) }), "larger than 16 KB"],
    "/moved": [(url) => Response.redirect(`${url.origin}/good`), "answered 302"],
    "/page": [() => new Response("<p>"), "must be a JSON object"],
    "/slow": [() => new Promise(() => {}), "did not answer"],
    "/": [document, "with a path"],
  };
  const reached = [];
  const host = await serve((_request, url) => (reached.push(url.pathname), ANSWERS[url.pathname][0](url)));
  for (const [path, [, fault]] of Object.entries(ANSWERS)) {
    const { request, text } = await visit(await ask({ client_id: host.url + path }));
    expect(fault ? text.includes(fault) && !request : request, path).toBeTruthy();
  }
  // The same server, by a name that the test stack does not allow.
  const unlisted = `${host.url.replace("http://127.0.0.1", "https://localhost")}/good`;
  expect((await visit(await ask({ client_id: unlisted }))).text).toContain("not on the public internet");
  expect(reached).toEqual(Object.keys(ANSWERS).slice(0, -1));
  await host.stop();
});

test("what a stranger can have stored is bounded: a state, a name, addresses, and requests from one address", async () => {
  for (const state of ["x".repeat(4001), "a\nb"])
    expect((await visit(await ask({ state }))).text).toContain("at most 4000 characters");
  expect((await register({ client_name: "x".repeat(61) })).client_name).toHaveLength(60);
  for (const redirect_uris of [Array(21).fill(CALLBACK), [`${CALLBACK}/${"x".repeat(1000)}`], [`${CALLBACK}\\x`]])
    expect((await register({ redirect_uris })).error).toBe("invalid_redirect_uri");

  const [{ path }, address, { max, windowSeconds }] = [await ask(), newAddress(), config.rateLimits.mcpRequests];
  await sql("select count_hit($1, $2, $3)", sha256(`mcpRequests:${address}`), windowSeconds, max - 1);
  const begins = async () => (await http(path, { headers: { "x-forwarded-for": address } })).headers.has("location");
  expect([await begins(), await begins()]).toEqual([true, false]);
});

test("a request that has expired is no longer shown, and is then pruned", async () => {
  const [as, { to, request }] = [await makePerson(), await visit(await ask())];
  const isShown = async () => (await (await http(to, { as })).text()).includes("Connect this app?");
  expect(await isShown()).toBe(true);
  await sql("update private.mcp_requests set expires_at = now() where hash = $1", sha256(request));
  expect(await isShown()).toBe(false);
  await tidyMcp(null, jobHelpers);
  expect(await sql("select from private.mcp_requests where hash = $1", sha256(request))).toEqual([]);
});

test("a spent code outlasts the pruning of requests, so a late second use still ends its grant", async () => {
  const { request, redeem } = await approved();
  const { access_token } = await redeem();
  await sql("update private.mcp_requests set expires_at = now() where hash = $1", sha256(request));
  await tidyMcp(null, jobHelpers);
  expect((await send(access_token)).status).toBe(200);
  expect([(await redeem()).error, (await send(access_token)).status]).toEqual(["invalid_grant", 401]);
});
