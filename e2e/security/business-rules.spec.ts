import { randomUUID } from "node:crypto";
import { config } from "@/lib/config";
import { sha256 } from "@/lib/security/tokens";
import { addKey, insert, makeTeam, newEmail, sql, times, value } from "@/tests/support/data";
import { waitHours } from "../support/accounts";
import { expect, test } from "../support/fixtures";
import { act, api, fileForm, http, isSignedIn, pdfOf } from "../support/http";
import { anotherSession, giveAuthenticator, makePerson, NEW_PASSWORD, newAddress, PASSWORD } from "../support/people";
import { appLog } from "../support/stack";

/** Counts all of a rate limit's hits but `left`. */
function useUp(name, subject, left = 0) {
  const { max, windowSeconds } = config.rateLimits[name];
  return sql("select count_hit($1, $2, $3)", sha256(`${name}:${subject}`), windowSeconds, max - left);
}

test("a value outside its field's list, pattern or length is refused, and that field alone is named", async () => {
  const as = await makePerson();
  const workspace = await makeTeam(as);
  for (const [name, good, bad] of [
    ["inviteMember", { email: newEmail(), role: "viewer" }, { email: "nobody", role: "root" }],
    ["changeRole", { id: as.id, role: "owner" }, { id: "1", role: "Owner" }],
    ["renameWorkspace", { name: "x".repeat(100) }, { name: "x".repeat(101) }],
    ["setSecondFactorRule", { required: "false" }, { required: "perhaps" }],
    ["createApiKey", { name: "Key", scopes: "test_notes:read", days: "7" }, { name: " ", days: "9999" }],
    ["createWebhook", { url: "https://receiver.invalid", events: "member.added" }, { url: "ftp://receiver.invalid" }],
  ]) {
    for (const [field, wrong] of Object.entries(bad)) {
      const { status, fields } = await act(name, { workspace, ...good, [field]: wrong }, { as });
      expect([status, Object.keys(fields ?? {})], `${name} ${field}`).toEqual([422, [field]]);
    }
    expect((await act(name, { workspace, ...good }, { as })).status, name).toBe(200);
  }
});

test("signing up, signing in, approving a device and recovering each refuse a step that comes too early", async () => {
  expect((await act("finishSignUp", { token: randomUUID(), name: "Early", password: PASSWORD })).status).toBe(410);

  const user = await makePerson();
  const app = await giveAuthenticator(user);
  expect((await act("confirmCode", { code: app() })).status).toBe(401);
  const halfway = await act("signIn", { email: user.email, password: PASSWORD });
  expect([halfway.status, await isSignedIn(halfway)]).toEqual([303, false]);
  expect(await isSignedIn(await act("confirmCode", { code: app() }, { as: halfway }))).toBe(true);

  const post = async (path, fields) =>
    (await http(path, { method: "POST", body: new URLSearchParams({ client_id: "cli", ...fields }) })).json();
  const { device_code } = await post("/api/oauth/device", { scope: "test_notes:read" });
  const grant_type = "urn:ietf:params:oauth:grant-type:device_code";
  expect((await post("/api/oauth/token", { grant_type, device_code })).error).toBe("authorization_pending");

  async function withMailedLink(name, fields = {}) {
    const [token, { id: user_id, email }] = [randomUUID(), user];
    const link = { hash: sha256(token), purpose: "recover", email, user_id, expires_at: "infinity" };
    await insert("private.email_tokens", link);
    return (await act(name, { token, ...fields })).status;
  }
  const finish = () => withMailedLink("finishRecovery", { password: NEW_PASSWORD });
  expect(await finish()).toBe(409);
  expect(await withMailedLink("startRecovery")).toBe(303);
  expect(await finish()).toBe(409);
  await waitHours(user, config.recovery.waitSeconds / 3600);
  expect(await finish()).toBe(303);
});

test("the last use within each limit of a user, a key or a workspace passes, and the next is refused", async () => {
  const as = await makePerson();
  const [workspace, key] = [await makeTeam(as), await addKey(as)];
  const upload = (id) => http(`/api/w/${id}/uploads`, { as, method: "POST", body: fileForm(pdfOf(100)) });
  async function expectOneMore(what, use, refusal) {
    expect((await use()).status, what).toBeLessThan(400);
    expect((await use()).status, what).toBe(refusal);
  }

  await insert("usage", { workspace_id: workspace, kind: "storage", amount: config.files.workspaceQuotaBytes - 100 });
  await expectOneMore("storage", () => upload(workspace), 413);
  const endpoint = { workspace, url: "https://receiver.invalid", events: "member.removed" };
  const addEndpoint = () => act("createWebhook", endpoint, { as });
  for (let count = 1; count < config.webhooks.maxEndpoints; count++) await addEndpoint();
  await expectOneMore("webhooks", addEndpoint, 409);

  const { max, windowSeconds } = config.rateLimits.apiKey;
  await sql("select count_hit($1, $2, $3)", `api:${key.keyId}`, windowSeconds, max - 1);
  await expectOneMore("apiKey", () => api(key, "GET", "/me"), 429);

  const [address, file] = [newAddress(), await value("select id from files where workspace_id = $1", workspace)];
  await useUp("downloads", address, 1);
  const download = () => http(`/api/files/${file}`, { as, headers: { "x-forwarded-for": address } });
  await expectOneMore("downloads", download, 429);

  for (const [name, use] of Object.entries({
    requests: () => act("changeName", { name: "Busy" }, { as }),
    uploads: () => upload(as.workspace),
    exports: () => http(`/api/w/${workspace}/audit`, { as }),
    invitations: () => act("inviteMember", { workspace, email: newEmail(), role: "viewer" }, { as }),
    newWorkspaces: () => act("createWorkspace", { name: "Another" }, { as }),
  })) {
    await sql("delete from private.rate_limits where key = $1", sha256(`${name}:${as.id}`));
    await useUp(name, as.id, 1);
    await expectOneMore(name, use, 429);
  }

  // A session too many is not refused: it ends the least recently used.
  await times(config.session.max - 2, () => anotherSession(as));
  await sql("update sessions set last_seen_at = now() - interval '1 hour' where id = $1", as.sessionId);
  for (const kept of [1, 0]) {
    expect((await act("signIn", { email: as.email, password: PASSWORD })).status).toBe(303);
    expect(await value("select count(*)::int from sessions where user_id = $1", as.id)).toBe(config.session.max);
    expect(await sql("select from sessions where id = $1", as.sessionId)).toHaveLength(kept);
  }
});

test("the logs and the limits go by the address that the proxy added, whatever the client claims", async () => {
  const [as, address, claimed] = [await makePerson(), newAddress(), newAddress()];
  const claims = (own) => ({ "x-forwarded-for": `${own}, ${address}`, "x-real-ip": own, forwarded: `for=${own}` });
  const workspace = await makeTeam(as);
  await act("renameWorkspace", { workspace, name: "Crew" }, { as, headers: claims(claimed) });
  const latest = "select address from audit_events where workspace_id = $1 order by position desc limit 1";
  expect(await value(latest, workspace)).toBe(address);

  await useUp("cspReports", address);
  const report = async (headers) => (await http("/api/csp-report", { method: "POST", headers, body: "{}" })).status;
  expect(await report(claims(claimed))).toBe(429);
  expect(await report({ "x-forwarded-for": `${address}, ${claimed}` })).toBeLessThan(429);
  await expect.poll(appLog).toMatch(new RegExp(`"address":"${address}".*"status":429`));
});
