// What it takes for an app or a device to get a grant, and what its person is told first.
import { config } from "@/lib/config";
import { duration } from "@/lib/format";
import { makeTeam, sql } from "@/tests/support/data";
import { approvedDevice, oauthPost, poll } from "../support/devices";
import { expect, test } from "../support/fixtures";
import { http } from "../support/http";
import { anotherSession, giveAuthenticator, makePerson, PASSWORD } from "../support/people";
import { approved, ask, CALLBACK, register, send, token, visit } from "./apps";

/** The words on a page that was not a redirect. */
async function wordsAt(path, as) {
  const response = await http(path, { as });
  expect(response.status).toBe(200);
  return (await response.text()).replace(/<script[^]*?<\/script>|<[^>]*>/g, "").replaceAll("&quot;", '"');
}

const consentFor = async ({ path }, as) => wordsAt((await http(path, { as })).headers.get("location"), as);
const grantsOf = async ({ id }) => (await sql("select from api_keys where user_id = $1", id)).length;

test("a code is given only for an S256 challenge, and redeemed only with its verifier", async () => {
  for (const changes of [
    { code_challenge: undefined },
    { code_challenge: "short" },
    { code_challenge_method: "plain" },
    { code_challenge_method: undefined },
  ])
    expect(await visit(await ask(changes))).toMatchObject({
      to: null,
      text: expect.stringContaining("error=invalid_request"),
    });
  const { redeem } = await approved();
  expect((await redeem({ code_verifier: "" })).error).toBe("invalid_request");
  expect((await redeem()).status).toBe(200);
  expect((await (await approved()).redeem({ code_verifier: "x".repeat(43) })).error).toBe("invalid_grant");
});

test("no client has the password, client-credentials or implicit grant, and a device's label gets no code", async () => {
  const [{ email }, { client_id }] = [await makePerson(), await register()];
  for (const grant_type of ["password", "client_credentials", "implicit"])
    expect((await token({ grant_type, client_id, username: email, password: PASSWORD })).error).toBe(
      "unsupported_grant_type",
    );
  expect((await visit(await ask({ client_id, response_type: "token" }))).text).toContain("unsupported_response_type");
  expect((await visit(await ask({ client_id: "tool" }))).text).toContain("do not know this app");
});

test("an app that registers itself has its metadata checked, is shown with a warning, and gets nothing unasked", async () => {
  for (const uri of ["javascript:alert(1)", "http://app.example.test/", `${CALLBACK}#x`])
    expect((await register({ redirect_uris: [uri] })).error, uri).toBe("invalid_redirect_uri");
  const [as, { client_id, client_name }] = [await makePerson(), await register({ client_name: "Our\u202e own" })];
  expect(client_name).toBe("Our own");
  const words = await consentFor(await ask({ client_id }), as);
  for (const part of ["Connect this app?", "“Our own” Unverified", "Any site could use that name"])
    expect(words).toContain(part);
  expect(await grantsOf(as)).toBe(0);
});

test("an app or a device that was approved before must be approved again for each request", async () => {
  const { user, client_id, redeem } = await approved();
  await redeem();
  await approvedDevice(user);
  for (const prompt of [undefined, "none"])
    expect(await consentFor(await ask({ client_id, prompt, scope: "test_notes:read" }), user)).toContain(
      "Connect this app?",
    );
  const flow = await oauthPost("device", { scope: "test_notes:read" });
  expect(await wordsAt(`/device?code=${flow.user_code}`, user)).toContain("Give this device access?");
  expect([(await poll(flow)).error, await grantsOf(user)]).toEqual(["authorization_pending", 2]);
});

test("consent says who asks, for what, in which workspace and for how long", async () => {
  const [as, scope] = [await makePerson(), "test_notes:write"];
  await makeTeam(as, "The crew");
  const forApp = await consentFor(await ask({ scope }), as);
  const forDevice = await wordsAt(`/device?code=${(await oauthPost("device", { scope })).user_code}`, as);
  for (const part of ["“Helper”", "Returns toapp.example.test"]) expect(forApp).toContain(part);
  for (const part of ['calls itself "tool"', duration(config.deviceFlow.lifetimeSeconds)])
    expect(forDevice).toContain(part);
  for (const words of [forApp, forDevice])
    for (const part of ["Read, add, change and delete test notes", "The crew", "until you revoke it"])
      expect(words).toContain(part);
});

test("in a team that requires a second factor, an access token works only if its person showed one to approve it", async () => {
  const user = await makePerson();
  const workspace = await makeTeam(user);
  await giveAuthenticator(user);
  const tokens = [];
  for (const assurance of [1, 2]) {
    const as = await anotherSession({ ...user, workspace }, { assurance });
    tokens.push((await (await approved(as)).redeem()).access_token);
  }
  const statuses = () => Promise.all(tokens.map(async (secret) => (await send(secret)).status));
  expect(await statuses()).toEqual([200, 200]);
  await sql("update workspaces set requires_second_factor = true where id = $1", workspace);
  expect(await statuses()).toEqual([403, 200]);
});
