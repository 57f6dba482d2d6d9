// Someone who reads only their own rows must learn nothing of the others from the core's tables and functions.
import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { addKey, dataApi, insert, makeMember, makeRole, rpc, scopedTo, sql, value } from "@/tests/support/data";
import { makeTenant } from "./probe";
import { SAMPLES } from "./samples";

const OWN = ["test_cases:read:own", "test_cases:update:own"];

async function start(permissions = OWN) {
  const team = await makeTenant();
  const { workspace } = team;
  const role = await makeRole(workspace, permissions);
  const member = { ...(await scopedTo(await makeMember(workspace, role), workspace)), workspace };
  const own = await insert("test_cases", { workspace_id: workspace, title: "Theirs", assignee_id: member.id });
  const get = async (path, as = member) => (await dataApi(as, "GET", path)).body;
  return { team, workspace, role, member, own, other: team.rows.test_cases, get };
}

test("a search says the same however many of the others match", async () => {
  const { workspace, member } = await start();
  const search = async (p_table) =>
    (await rpc(member, "search_rows", { p_table, p_owner_id: workspace, p_text: "boiler" })).body;
  const before = [await search("test_cases"), await search("test_steps")];
  await sql("insert into test_cases (workspace_id, title) select $1, 'Boiler' from generate_series(1, 200)", workspace);
  expect([await search("test_cases"), await search("test_steps")]).toEqual(before);
  expect(before.map(Object.keys)).toEqual([["query"], ["query"]]);
  expect((await search("test_notes")).code).toBe("PT403");
});

test("a reference to another's row is refused just as one to a row that does not exist", async () => {
  const { member, own, other } = await start();
  const aim = (cause_id) => dataApi(member, "PATCH", `test_cases?id=eq.${own.id}`, { cause_id });
  expect(await aim(other.id)).toEqual({ ...(await aim(randomUUID())), ok: false });
  const add = (test_case_id) =>
    dataApi(member, "POST", "test_steps", { workspace_id: member.workspace, title: "x", test_case_id });
  expect(await add(other.id)).toEqual({ ...(await add(randomUUID())), ok: false });
  expect((await add(own.id)).ok).toBe(true);

  // One that someone else made survives their save.
  await sql("update test_cases set cause_id = $2 where id = $1", own.id, other.id);
  expect((await aim(other.id)).ok).toBe(true);
});

test("they cannot give their row away, or move a child to a parent that they only read", async () => {
  const { team, member, own, other } = await start(["test_cases:read", "test_cases:update:own"]);
  expect((await dataApi(member, "PATCH", "test_cases", { assignee_id: team.id })).status).toBe(403);
  await insert("test_steps", { workspace_id: team.workspace, title: "x", test_case_id: own.id });
  expect((await dataApi(member, "PATCH", "test_steps", { test_case_id: other.id })).status).toBe(403);
  expect((await rpc(member, "changeable_rows", { p_table: "test_cases", p_ids: [own.id, other.id] })).body).toEqual([
    own.id,
  ]);
});

test("they write the children of a parent that they may update, not of one that they only read", async () => {
  const { team, member, other } = await start(["test_cases:read", "test_cases:update:own"]);
  const steps = () => sql("select * from test_steps where workspace_id = $1", team.workspace);
  const before = await steps();
  await dataApi(member, "POST", "test_steps", { workspace_id: team.workspace, title: "x", test_case_id: other.id });
  await dataApi(member, "PATCH", "test_steps", { title: "Changed" });
  await dataApi(member, "DELETE", "test_steps");
  expect(await steps()).toEqual(before);
});

test("they read and attach the files of their own rows alone", async () => {
  const { team, workspace, member, own, other, get } = await start();
  const held = async ({ id }) => {
    const file = await insert("files", SAMPLES.files.row(team));
    return (await insert("file_holds", { workspace_id: workspace, row_id: id, file_id: file.id })).file_id;
  };
  const [mine] = [await held(own), await held(other)];
  expect([await get("files?select=id"), await get("file_holds?select=file_id")]).toEqual([
    [{ id: mine }],
    [{ file_id: mine }],
  ]);

  async function attach(as, { id: p_row_id }) {
    const p_id = (await insert("private.blobs", { reserved_for: member.id })).id;
    const file = { p_id, p_row_id, p_workspace_id: workspace, p_name: "x", p_type: "x", p_size: 1, p_quota: 99 };
    return (await rpc(as, "attach_file_to", file)).ok;
  }
  const reader = await addKey(member, ["test_cases:read"]);
  expect([await attach(member, own), await attach(member, other), await attach(reader, own)]).toEqual([
    true,
    false,
    false,
  ]);
});

test("a total is shown only to a role that reads all that it counts", async () => {
  const kinds = async (permissions) =>
    (await (await start(permissions)).get("usage?select=kind&order=kind")).map(({ kind }) => kind);
  expect(await kinds(OWN)).not.toContainEqual(expect.stringMatching(/^(test_|members|storage)/));
  expect(await kinds(["test_cases:read", "members:list"])).toEqual(
    expect.arrayContaining(["members", "test_cases", "test_steps"]),
  );
});

test("a role without the list of members finds nobody but its own person", async () => {
  const { workspace, member, get } = await start();
  expect([await get("memberships?select=user_id"), await get("users?select=id")]).toEqual([
    [{ user_id: member.id }],
    [{ id: member.id }],
  ]);
  expect((await rpc(member, "search_members", { p_workspace_id: workspace, p_words: [] })).body).toMatchObject([
    { id: member.id },
  ]);
  expect((await rpc(member, "describe_roles", { p_workspace_id: workspace })).status).toBe(403);
});

test("the audit log leaves out the kinds of row that its reader does not read all of", async () => {
  const kinds = async (more) => {
    const entries = await (
      await start(["audit:read", "members:list", ...more])
    ).get("audit_events?select=action&workspace_id=not.is.null");
    return ["member", "test_case", "test_step", "file"].filter((kind) =>
      entries.some(({ action }) => action.startsWith(`${kind}.`)),
    );
  };
  expect(await kinds(OWN)).toEqual(["member"]);
  expect(await kinds(["test_cases:read"])).toEqual(["member", "test_case", "test_step"]);
});

test("a webhook carries no row that its maker's role hides, even after the role has changed", async () => {
  const { team, workspace, role, member, get } = await start(["webhooks:manage", "test_cases:read"]);
  const subscribe = (event) =>
    rpc(member, "create_webhook", {
      p_workspace_id: workspace,
      p_id: randomUUID(),
      p_url: "x",
      p_events: [event],
      p_secret: "x",
      p_max: 9,
    });
  const sent = async () => {
    await insert("test_cases", SAMPLES.test_cases.row(team));
    return value(
      "select count(*)::int from webhook_deliveries where workspace_id = $1 and event = 'test_case.created'",
      workspace,
    );
  };
  const shown = async () => (await get("webhook_deliveries?event=eq.test_case.created")).length;
  expect([(await subscribe("test_case.created")).ok, await sent(), await shown()]).toEqual([true, 1, 1]);

  await sql("update private.role_definitions set permissions = $2 where id = $1", role, ["webhooks:manage", ...OWN]);
  expect([await sent(), await shown()]).toEqual([1, 0]);
  const [{ id, webhook_id }] = await sql(
    "select * from webhook_deliveries where workspace_id = $1 and event <> 'x'",
    workspace,
  );
  expect(await get(`webhooks?id=eq.${webhook_id}`)).toEqual([]);
  expect([
    (await rpc(member, "roll_webhook_secret", { p_id: webhook_id, p_secret: "y", p_overlap_seconds: 1 })).status,
    (await rpc(member, "test_webhook", { p_id: webhook_id })).status,
    (await rpc(member, "resend_delivery", { p_id: id })).status,
  ]).toEqual([403, 403, 403]);
  await dataApi(member, "DELETE", `webhooks?id=eq.${webhook_id}`);
  expect(await sql("select from webhooks where id = $1", webhook_id)).toHaveLength(1);
  for (const event of ["test_case.updated", "test_step.created", "member.added"])
    expect((await subscribe(event)).status).toBe(403);

  await sql("update private.role_definitions set permissions = '{}' where id = $1", role);
  const mails =
    "select count(*)::int from graphile_worker._private_jobs where payload::text ~ 'webhooks_left' and payload::text ~ $1";
  expect(await value(mails, team.email)).toBe(1);
});

test("a key holds the parts of its scopes that its maker has, from one query to the next", async () => {
  const { workspace, role, member, own, get } = await start();
  const made = { p_workspace_id: workspace, p_name: "x", p_seconds: 60, p_hint: "x" };
  const make = async (scope) =>
    (await rpc(member, "create_api_key", { ...made, p_scopes: [scope], p_hash: randomUUID() })).ok;
  expect([await make("test_cases:write"), await make("test_notes:read")]).toEqual([true, false]);

  const [writer, reader] = [
    await addKey(member, ["test_cases:read", "test_cases:write"]),
    await addKey(member, ["test_cases:read"]),
  ];
  const renames = async (key, title) => {
    await dataApi(key, "PATCH", "test_cases", { title });
    return value("select array(select id from test_cases where title = $1)", title);
  };
  expect([await renames(writer, randomUUID()), await renames(reader, randomUUID())]).toEqual([[own.id], []]);
  expect(await get("test_cases?select=id", reader)).toEqual([{ id: own.id }]);
  await sql("update private.role_definitions set permissions = '{test_cases:read}' where id = $1", role);
  expect([(await get("test_cases", reader)).length, await renames(writer, randomUUID())]).toEqual([2, []]);
});
