// These follow the requests that Okta's and Entra's guides for SCIM servers say they send, in their order.
import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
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
