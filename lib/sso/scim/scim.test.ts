import { expect, test } from "vitest";
import { addCases, finishErasing } from "@/supabase/tests/large-tenant";
import {
  addInvitation,
  addKey,
  addSession,
  dataApi,
  makeMember,
  makeNote,
  makeUser,
  rpc,
  serviceRole,
  sql,
  value,
} from "@/tests/support/data";
import { directoryOf } from "@/tests/support/directory";

test("deactivating ends access and keys at once, and keeps the account, its address and its work", async () => {
  const { team, call, patch, add } = await directoryOf();
  const member = {
    ...(await makeMember(team.workspace, "admin", { email: `a@${team.domain}` })),
    workspace: team.workspace,
  };
  const [note, key, confined] = [
    await makeNote(member),
    await addKey(member),
    await addSession(member.id, { only_workspace_id: team.workspace }),
  ];
  const reach = () =>
    Promise.all(
      [member, key, confined].map(
        async (caller) => (await dataApi(caller, "GET", `test_notes?id=eq.${note.id}`)).body.length,
      ),
    );
  const arrival = {
    p_workspace_id: team.workspace,
    p_subject: "a",
    p_email: member.email,
    p_name: "A",
    p_may_link: true,
    p_session_id: member.sessionId,
  };

  const id = await add("a");
  await patch(`/Users/${id}`, { op: "replace", value: { userName: `b@${team.domain}` } });
  expect(await reach()).toEqual([1, 1, 1]);
  for (const end of [
    () => patch(`/Users/${id}`, { op: "replace", path: "active", value: false }),
    () => call("DELETE", `/Users/${id}`),
  ]) {
    await end();
    expect([await reach(), (await rpc(serviceRole(), "sso_arrive", arrival)).status]).toEqual([[0, 0, 0], 403]);
  }
  expect(
    await sql("select u.email from test_notes n join users u on u.id = n.author_id where n.id = $1", note.id),
  ).toEqual([{ email: member.email }]);
  expect(
    await sql(
      "select action, actor_id from audit_events where workspace_id = $1 and action ~ 'removed|deactivated' order by id",
      team.workspace,
    ),
  ).toEqual(["member.removed", "scim.user_deactivated"].map((action) => ({ action, actor_id: null })));
});

test("deactivating someone with many assigned rows ends their access at once, and the rows are cleared later", async () => {
  const { team, patch, add } = await directoryOf();
  const member = await makeMember(team.workspace, "admin", { email: `a@${team.domain}` });
  const id = await add("a");
  await addCases(team.workspace, member, 1100);
  const seen = async () => (await dataApi(member, "GET", "test_cases?select=id&limit=1")).body.length;
  const assigned = () => value("select count(*)::int from test_cases where assignee_id = $1", member.id);
  const setActive = (value) => patch(`/Users/${id}`, { op: "replace", path: "active", value });
  expect(await seen()).toBe(1);

  await setActive(false);
  expect([await seen(), await assigned()]).toEqual([0, 600]);
  await setActive(true);
  expect(await seen()).toBe(0);
  await setActive(false);
  await finishErasing();
  expect([await seen(), await assigned()]).toEqual([0, 0]);
  const removals = "select actor_id from audit_events where workspace_id = $1 and action = 'member.removed'";
  expect(await sql(removals, team.workspace)).toEqual([{ actor_id: null }]);
});

test("a leaver stays out: by another name, an old invitation, or their address passing to a new colleague", async () => {
  const { team, call, patch, add, roleOf } = await directoryOf();
  const at = (name) => `${name}@${team.domain}`;
  const arrive = (p_subject, name) =>
    rpc(serviceRole(), "sso_arrive", {
      p_workspace_id: team.workspace,
      p_subject,
      p_email: at(name),
      p_name: "A",
      p_may_link: false,
    });
  const off = (id) => patch(`/Users/${id}`, { op: "replace", value: { active: false } });

  // The provider gives the userName, where the directory also has an email.
  const first = await add("u123", { emails: [{ value: at("first") }], externalId: "1" });
  expect((await arrive("1", "u123")).body[0].user_id).toBe(
    await value("select id from users where email = $1", at("first")),
  );
  await addInvitation(team.workspace, team, at("first"), "admin");
  await off(first);
  expect([
    (await arrive("1", "u123")).status,
    await sql("select from invitations where email = $1", at("first")),
  ]).toEqual([403, []]);
  await call("DELETE", `/Users/${first}`);
  expect([await add("first", { externalId: "2" }), await roleOf("first")]).toEqual([expect.any(String), null]);

  const second = await add("second");
  await arrive("2", "second");
  await patch(`/Users/${second}`, { op: "replace", value: { userName: at("renamed") } });
  await add("second");
  await off(second);
  expect([(await arrive("2", "renamed")).status, (await arrive("2", "second")).status, await roleOf("second")]).toEqual(
    [403, 403, null],
  );
});

test("it never removes the last owner, changes an owner's role, or takes in an account that exists", async () => {
  const { team, call, patch, add, roleOf, map } = await directoryOf();
  await makeUser({ email: `outsider@${team.domain}` });
  const [owner, outsider] = [await add("owner"), await add("outsider")];
  const group = await call("POST", "/Groups", { displayName: "All", members: [{ value: owner }, { value: outsider }] });
  expect([(await map(group.id, "owner")).ok, (await map(group.id, "admin")).ok]).toEqual([false, true]);
  expect(await patch(`/Users/${owner}`, { op: "replace", value: { active: false } })).toMatchObject({
    code: 409,
    detail: expect.stringContaining("needs an owner"),
  });
  expect([(await call("DELETE", `/Users/${owner}`)).code, await roleOf("owner"), await roleOf("outsider")]).toEqual([
    409,
    "owner",
    null,
  ]);
});

test("a token reaches its own team alone, and bad requests get SCIM's errors", async () => {
  const [ours, theirs] = [await directoryOf(), await directoryOf()];
  const [user, group] = [await theirs.add("a"), (await theirs.call("POST", "/Groups", { displayName: "G" })).id];
  for (const path of [`/Users/${user}`, `/Groups/${group}`])
    for (const method of ["GET", "PUT", "DELETE"])
      expect(
        (await ours.call(method, path, method === "PUT" ? { userName: "a", displayName: "a" } : undefined)).code,
      ).toBe(404);
  expect([
    await ours.find("Users", "userName pr"),
    await ours.find("Users", `userName eq "' or true --" or not (id pr)`),
  ]).toEqual([[], []]);
  expect(await (await directoryOf({ scimToken: "wrong" })).call("GET", "/Users")).toMatchObject({
    code: 401,
    status: "401",
  });

  const own = `/Users/${await ours.add("a")}`;
  for (const [answer, scimType] of [
    [ours.call("POST", "/Users", { userName: `b@${theirs.team.domain}` }), "invalidValue"],
    [ours.call("POST", "/Users", { userName: "\0" }), "invalidValue"],
    [ours.call("POST", "/Users", {}), "invalidValue"],
    [ours.call("POST", "/Users", []), "invalidSyntax"],
    [ours.call("POST", "/Groups", { displayName: "G", members: [{ value: user }] }), "invalidValue"],
    [ours.call("GET", "/Users?filter=userName eq"), "invalidFilter"],
    [ours.call("GET", '/Users?filter=constructor eq "a"'), "invalidFilter"],
    [ours.patch(own, { op: "replace", path: "active", value: "maybe" }), "invalidValue"],
    [ours.patch(own, { op: "remove" }), "noTarget"],
    [ours.patch(own, { op: "move", path: "active" }), "invalidSyntax"],
  ])
    expect(await answer).toMatchObject({ code: 400, status: "400", scimType });
});

test("it describes itself", async () => {
  const { call } = await directoryOf();
  expect(await call("GET", "/ServiceProviderConfig")).toMatchObject({
    patch: { supported: true },
    bulk: { supported: false },
  });
  for (const { endpoint, schema } of (await call("GET", "/ResourceTypes")).Resources)
    expect([(await call("GET", endpoint)).code, (await call("GET", `/Schemas/${schema}`)).id]).toEqual([200, schema]);
  expect([(await call("GET", "/Schemas")).totalResults, (await call("POST", "/Schemas", {})).code]).toEqual([2, 405]);
});
