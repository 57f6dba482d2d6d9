// What the database and the jobs decide, with no protocol in the way.
import { afterAll, expect, test } from "vitest";
import { connectedTeam } from "@/supabase/tests/features/sso";
import { startDns } from "@/tests/stand-ins/dns";
import {
  addSession,
  insert,
  jobHelpers,
  makeTeam,
  makeUser,
  rpc,
  serviceRole,
  signToken,
  sql,
  times,
  value,
} from "@/tests/support/data";
import { config } from "../config";
import { recordOf } from "./domains";
import { checkDomains, tidySso } from "./jobs";

const dns = await startDns();
Object.assign(process.env, dns.env);
afterAll(dns.stop);

async function arrive({ workspace }, p_subject, p_email, more = {}) {
  const person = { p_workspace_id: workspace, p_subject, p_email, p_name: "Someone", p_may_link: true, ...more };
  const { status, body } = await rpc(serviceRole(), "sso_arrive", person);
  return { status, ...body[0] };
}
const roleOf = ({ workspace }, id) => value("select private.role_of($1, $2)", workspace, id);
const mailsTo = async ({ email }) =>
  (
    await sql(
      "select payload ->> 'kind' as kind from graphile_worker._private_jobs where payload ->> 'to' = $1 order by id",
      email,
    )
  ).map(({ kind }) => kind);

test("a new person joins with the default role, and is known by their id from then on", async () => {
  const team = await connectedTeam();
  await rpc(team, "sso_set_role", { p_workspace_id: team.workspace, p_role: "editor" });
  expect((await rpc(team, "sso_set_role", { p_workspace_id: team.workspace, p_role: "owner" })).ok).toBe(false);
  const first = await arrive(team, "a", `a@${team.domain}`);
  expect([await roleOf(team, first.user_id), first.session_id]).toEqual(["editor", null]);
  expect((await arrive(team, "a", `renamed@${team.domain}`)).user_id).toBe(first.user_id);
  expect(await value("select email from users where id = $1", first.user_id)).toBe(`a@${team.domain}`);
  // The address has been given to someone else.
  expect((await arrive(team, "b", `a@${team.domain}`)).status).toBe(409);
  for (const email of [`a@sub.${team.domain}`, `a@${(await connectedTeam()).domain}`])
    expect((await arrive(team, "a", email)).status).toBe(422);
});

test("an account that exists joins only from its own session, and when its person asked", async () => {
  const team = await connectedTeam();
  const user = await makeUser({ email: `a@${team.domain}` });
  const sessions = [
    await makeUser(),
    await addSession(user.id, { pending: "second_factor" }),
    await addSession(user.id, { only_workspace_id: await makeTeam(user) }),
    await addSession(user.id, { expires_at: new Date(0) }),
  ];
  for (const more of [
    {},
    { p_session_id: user.sessionId, p_may_link: false },
    ...sessions.map(({ sessionId }) => ({ p_session_id: sessionId })),
  ])
    expect((await arrive(team, "a", user.email, more)).status).toBe(409);
  expect(await roleOf(team, user.id)).toBe(null);

  const { session_id } = await arrive(team, "a", user.email, { p_session_id: user.sessionId });
  expect(
    await sql(
      "select id, vouched ? $2 as vouched from sessions where id = any ($1)",
      [session_id, user.sessionId],
      team.workspace,
    ),
  ).toEqual([{ id: session_id, vouched: true }]);
  expect(await arrive(team, "a", user.email)).toMatchObject({ user_id: user.id, session_id: null });
});

test("a provider that answers as someone else does not replace the account that a browser is in", async () => {
  const team = await connectedTeam();
  expect((await arrive(team, "a", `a@${team.domain}`, { p_session_id: team.sessionId })).status).toBe(412);
});

test("SSO is required only after a test, and is then neither replaced nor removed", async () => {
  const team = await connectedTeam();
  const own = { p_workspace_id: team.workspace };
  const vouched = await addSession(team.id, { vouched: { [team.workspace]: new Date() } });
  const save = (p_version, issuer) =>
    rpc(vouched, "sso_save_connection", { ...own, p_version, p_provider: { protocol: "oidc", issuer } });
  const require = async () => (await rpc(vouched, "sso_require", { ...own, p_required: true })).status;

  await save(1, "https://new.test");
  expect([await require(), (await arrive(team, "a", `a@${team.domain}`)).status]).toEqual([409, 422]);
  await sql("update private.sso_connections set tested_at = now() where workspace_id = $1", team.workspace);
  expect(await require()).toBe(204);
  const p_id = await value("select id from private.sso_domains where name = $1", team.domain);
  const refused = [
    await save(2, "https://third.test"),
    await rpc(vouched, "sso_remove_connection", { ...own, p_version: 2 }),
    await rpc(vouched, "sso_remove_domain", { ...own, p_id }),
  ];
  expect(refused.map(({ body }) => body.message)).toEqual(Array(3).fill(expect.stringContaining("Stop requiring it")));
  expect([(await save(1, "https://new.test")).status, (await save(2, "https://new.test")).status]).toEqual([409, 204]);
});

test("a domain is one team's, outlasts an outage, and is released once its record has stayed away", async () => {
  const [holder, other] = [await connectedTeam(), await connectedTeam()];
  const claim = await insert("private.sso_domains", { workspace_id: other.workspace, name: holder.domain });
  const verify = async () =>
    (await rpc(serviceRole(), "sso_verify_domain", { p_id: claim.id, p_actor_id: other.id })).status;
  expect([
    await verify(),
    (await rpc(other, "sso_verify_domain", { p_id: claim.id, p_actor_id: other.id })).status,
  ]).toEqual([409, 403]);

  const [domain] = await sql("select * from private.sso_domains where workspace_id = $1", holder.workspace);
  const { host, value: proof } = recordOf(domain);
  async function after(answer, days = 0) {
    await sql(
      "update private.sso_domains set missing_since = missing_since - make_interval(days => $2) where id = $1",
      domain.id,
      days,
    );
    dns.records.set(host, answer);
    // Other tests' domains are theirs to look after.
    const query = (text, values) =>
      jobHelpers.query(text.replace(/is not null$/, `$& and id = '${domain.id}'`), values);
    await checkDomains({}, { query });
    const [now] = await sql("select * from private.sso_domains where id = $1", domain.id);
    return now.verified_at ? (now.missing_since ? "missing" : "held") : "released";
  }
  expect([await after("outage"), await after(undefined), await after(proof, 6)]).toEqual(["held", "missing", "held"]);
  expect([await after(recordOf(claim).value), await after("outage", 30), await after(undefined)]).toEqual([
    "missing",
    "missing",
    "released",
  ]);
  expect(await mailsTo(holder)).toEqual(["sso_domain_missing", "sso_domain_missing", "sso_domain_lapsed"]);
  expect(await verify()).toBe(204);
});

test("owners are warned of a certificate once at 30, 7 and 1 days", async () => {
  const team = await connectedTeam();
  const counts = [];
  for (const days of [40, 29, 20, 6, 0.5, 0.4]) {
    await sql(
      "update private.sso_connections set expires_at = now() + $2 * interval '1 day' where workspace_id = $1",
      team.workspace,
      days,
    );
    await tidySso({}, jobHelpers);
    counts.push((await mailsTo(team)).length);
  }
  expect(counts).toEqual([0, 1, 1, 2, 3, 3]);
});

test("a provider's sign-ins push out no session of the account's own, excuse no failures, and are not recent by themselves", async () => {
  const team = await connectedTeam();
  await rpc(serviceRole(), "record_failed_sign_in", { p_email: team.email, p_method: "password", p_locked: false });
  const p_client = { device: "Test", network: "n", provedAt: "2020-01-01T00:00:00Z" };
  const start = {
    p_user_id: team.id,
    p_method: "team_provider",
    p_lockout_key: "",
    p_risk: {},
    p_client,
    p_limits: config.session,
  };
  const started = await times(12, () =>
    rpc(serviceRole(), "start_session", { ...start, p_workspace_id: team.workspace }),
  );
  expect([started[0].status, await sql("select from sessions where id = $1", team.sessionId)]).toEqual([200, [{}]]);
  expect(await value("select recent_failures::int from sign_in_history($1)", team.id)).toBe(1);

  const session_id = await value("select id from sessions where only_workspace_id = $1", team.workspace);
  const confined = { token: await signToken({ sub: team.id, session_id }) };
  expect((await rpc(confined, "scim_set_token", { p_workspace_id: team.workspace })).status).toBe(428);
});

test("an account that is taken back is no longer joined to any provider", async () => {
  const team = await connectedTeam();
  await arrive(team, "a", team.email, { p_session_id: team.sessionId });
  await sql("select private.hand_over($1, $2, 'email.restored')", team.id, team.email);
  expect((await arrive(team, "a", team.email)).status).toBe(409);
});
