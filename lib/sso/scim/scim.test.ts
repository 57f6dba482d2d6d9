// The first two tests follow the requests that Okta's and Entra's guides for SCIM servers say they send, in their order.
import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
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
import { directoryOf, signInThrough } from "@/tests/support/directory";

const ENTERPRISE = "urn:ietf:params:scim:schemas:extension:enterprise:2.0:User";

test("Okta's sequence", async () => {
  const { team, call, patch, find, add, roleOf, map } = await directoryOf();
  const userName = `first@${team.domain}`;
  expect(await call("GET", "/Users?startIndex=1&count=2")).toMatchObject({
    totalResults: 0,
    startIndex: 1,
    Resources: [],
    type: expect.stringContaining("scim+json"),
  });
  expect(await call("GET", `/Users/${randomUUID().replaceAll("-", "")}`)).toMatchObject({
    code: 404,
    status: "404",
    schemas: [expect.stringContaining(":Error")],
  });

  const sent = {
    userName,
    name: { givenName: "First", familyName: "User" },
    emails: [{ primary: true, value: userName, type: "work" }],
    externalId: "00u1",
    active: true,
  };
  const made = await call("POST", "/Users", { ...sent, locale: "en-US", groups: [], password: "never stored" });
  expect(made).toMatchObject({ ...sent, code: 201 });
  expect(JSON.stringify(made)).not.toContain("never stored");
  expect(await call("POST", "/Users", { ...sent, userName: userName.toUpperCase() })).toMatchObject({
    code: 409,
    scimType: "uniqueness",
  });
  expect([await find("Users", `userName eq "${userName.toUpperCase()}"`), await roleOf("first")]).toEqual([
    [made.id],
    "viewer",
  ]);

  const renamed = {
    ...sent,
    id: made.id,
    name: { givenName: "Other", middleName: "M", familyName: "User" },
    meta: { resourceType: "User" },
  };
  expect((await call("PUT", `/Users/${made.id}`, renamed)).name).toEqual({ givenName: "Other", familyName: "User" });
  for (const [active, role] of [
    [false, null],
    // Nothing comes back before a sign-in through the provider.
    [true, null],
  ]) {
    expect(await patch(`/Users/${made.id}`, { op: "replace", value: { active } })).toMatchObject({
      code: 200,
      active,
      userName,
    });
    expect(await roleOf("first")).toBe(role);
  }

  await signInThrough(team, "00u1", userName);
  const [group, second] = [await call("POST", "/Groups", { displayName: "Crew", members: [] }), await add("second")];
  const path = `/Groups/${group.id}`;
  await map(group.id, "editor");
  await patch(path, { op: "replace", value: { id: group.id, displayName: "Editors" } });
  await patch(path, { op: "replace", path: "members", value: [{ value: made.id, display: userName }] });
  expect([await roleOf("first"), await roleOf("second")]).toEqual(["editor", "viewer"]);
  await patch(
    path,
    { op: "remove", path: `members[value eq "${made.id}"]` },
    { op: "add", path: "members", value: [{ value: second }] },
  );
  expect([await roleOf("first"), await roleOf("second")]).toEqual(["viewer", "editor"]);
  expect(await call("PUT", path, { displayName: "Editors", members: [{ value: made.id }] })).toMatchObject({
    code: 200,
    members: [{ value: made.id }],
  });
  expect([(await call("DELETE", path)).code, (await call("GET", path)).code, await roleOf("first")]).toEqual([
    204,
    404,
    "viewer",
  ]);
});

test("Entra's sequence, with its quirks", async () => {
  const { team, call, patch, find, add, roleOf } = await directoryOf();
  const email = `first@${team.domain}`;
  expect(await find("Users", `userName eq "${randomUUID()}"`)).toEqual([]);
  const sent = {
    externalId: "first",
    userName: "CORP\\first",
    emails: [{ Primary: true, type: "work", value: email }],
    roles: [],
    [ENTERPRISE]: { department: "A" },
  };
  const { id } = await call("POST", "/Users?aadOptscim062020", {
    ...sent,
    active: "True",
    name: { formatted: "F U", familyName: "U" },
  });
  for (const filter of [
    "externalId eq first",
    'userName eq "CORP\\\\first"',
    `emails[type eq "work"].value eq "${email}"`,
    `id eq "${id}" and active eq true`,
  ])
    expect(await find("Users", filter), filter).toEqual([id]);

  const changed = await patch(
    `/Users/${id}`,
    { op: "Replace", path: 'emails[type eq "work"].value', value: "new@elsewhere.test" },
    { op: "Add", path: "name.givenName", value: "F" },
    { op: "Add", path: `${ENTERPRISE}:manager`, value: [{ $ref: "x", value: id }] },
    { op: "replace", value: { "name.familyName": "V", [`${ENTERPRISE}:employeeNumber`]: "1" } },
    { op: "Remove", path: "externalId" },
  );
  expect(changed).toMatchObject({
    emails: [{ value: "new@elsewhere.test" }],
    name: { givenName: "F", familyName: "V" },
    active: true,
  });
  expect([changed.externalId, await roleOf("first")]).toEqual([undefined, "viewer"]);

  const [group, second] = [
    (await call("POST", "/Groups", { externalId: "g", displayName: "Crew" })).id,
    await add("second"),
  ];
  const members = (op, ...ids) =>
    patch(`/Groups/${group}`, { op, path: "members", value: ids.map((value) => ({ $ref: null, value })) });
  expect([(await members("Add", id, second)).code, (await members("Remove", id)).code]).toEqual([204, 204]);
  expect([
    await find("Groups", `id eq "${group}" and members eq "${id}"`),
    await find("Groups", `members[value eq "${second}"]`),
  ]).toEqual([[], [group]]);
  const { Resources } = await call("GET", '/Groups?excludedAttributes=members&filter=displayName eq "crew"');
  expect(Resources).toEqual([expect.not.objectContaining({ members: expect.anything() })]);

  for (const path of ["active", "Active"])
    expect([
      (await patch(`/Users/${id}`, { op: "Replace", path, value: "False" })).active,
      await roleOf("first"),
    ]).toEqual([false, null]);
  expect([
    (await call("DELETE", `/Users/${id}`)).code,
    (await call("GET", `/Users/${id}`)).code,
    await find("Users", "userName pr"),
  ]).toEqual([204, 404, [second]]);
  expect([await add("first"), await roleOf("first")]).toEqual([expect.any(String), "viewer"]);
});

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
