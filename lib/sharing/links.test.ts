import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { addSteps, finishErasing } from "@/supabase/tests/large-tenant";
import { cases, OWN_ONLY, startTeam } from "@/tests/support/cases";
import { insert, jobHelpers, makeMember, rpc, scopeOf, sql, value } from "@/tests/support/data";
import { outsiderWith } from "@/tests/support/sharing";
import { config } from "../config";
import { sha256 } from "../security/tokens";
import { addLink, listLinks, openLink, revokeLink } from "./links";
import { endLostLinks, tidySharing } from "./work";

const TABLE = "test_cases";
const titleAt = async (token) => (await openLink(TABLE, token))?.values.title;
const allow = (columns) => sql("select private.allow_link('test_cases', $1)", columns.split(" "));
const linksOf = async (scope, { id }) => (await listLinks(scope, TABLE, id)).links;

/** Runs the check that a change has queued, if it queued one. */
async function runQueued({ workspace }) {
  const job = await value("select id from graphile_worker.remove_job($1)", `links:${workspace}`);
  if (job) await endLostLinks({ workspace }, jobHelpers);
}

test("a link shows its own row as it is now, exactly, and only its hash is stored", async () => {
  const { scope, add } = await startTeam();
  const [first, second] = [
    await add("First", { amount: "12345678901234567.89", code: "Not shown" }),
    await add("Second"),
  ];
  const [token, other] = [await addLink(scope, TABLE, first.id), await addLink(scope, TABLE, second.id)];
  await cases.update(scope, first.id, { title: "Renamed" });
  expect((await openLink(TABLE, token)).values).toEqual({
    number: "1",
    title: "Renamed",
    amount: "12345678901234567.89",
    photo_ids: [],
  });
  expect([
    await titleAt(other),
    await titleAt(sha256(token)),
    await titleAt(first.id),
    await openLink("test_steps", token),
  ]).toEqual(["Second", undefined, undefined, undefined]);
  expect(await value("select string_agg(l::text, '') from private.row_links l")).not.toContain(token);
});

test("a wider rule does not widen a link, a narrower one narrows it for good, and a rename is followed", async ({
  onTestFinished,
}) => {
  onTestFinished(() => allow("number title amount photo_ids"));
  const { scope, add } = await startTeam();
  const { id } = await add("A case");
  const token = await addLink(scope, TABLE, id);
  await allow("number title due");
  await allow("number title due amount");
  const shown = async (token) =>
    Object.keys((await openLink(TABLE, token)).values)
      .sort()
      .join(" ");
  expect([await shown(token), await shown(await addLink(scope, TABLE, id))]).toEqual([
    "number title",
    "amount due number title",
  ]);
  const rename = (from, to) => sql("select private.rename_shared_column('test_cases', $1, $2)", from, to);
  await rename("title", "weight");
  const renamed = await shown(token);
  await rename("weight", "title");
  expect(renamed).toBe("number weight");
});

test("a link reaches the files in its own row's listed columns, and loses one that is taken out", async ({
  onTestFinished,
}) => {
  const { scope, add, addFile } = await startTeam();
  const [kept, dropped, attached, others] = [await addFile(), await addFile(), await addFile(), await addFile()].map(
    ({ id }) => id,
  );
  const [{ id }] = [
    await add("A case", { photo_ids: [kept, dropped] }),
    await add("Another", { photo_ids: [others, dropped] }),
  ];
  await insert("file_holds", { workspace_id: scope.workspaceId, row_id: id, file_id: attached });
  const link = await outsiderWith(await addLink(scope, TABLE, id));
  const reached = () =>
    Promise.all(
      [kept, dropped, attached, others].map(async (p_id) => (await rpc(link, "linked_file", { p_id })).body.length),
    );
  expect(await reached()).toEqual([1, 1, 0, 0]);
  await cases.update(scope, id, { photo_ids: [kept] });
  expect(await reached()).toEqual([1, 0, 0, 0]);
  onTestFinished(() => allow("number title amount photo_ids"));
  await allow("title");
  expect(await reached()).toEqual([0, 0, 0, 0]);
});

test("a row's links are listed to, and revoked by, only those who could have made them", async () => {
  const { scope, add, memberWith } = await startTeam();
  const [contractor, reader] = [
    await memberWith(OWN_ONLY),
    await memberWith(["test_cases:read", "test_cases:update:own"]),
  ];
  const [theirs, other] = [await add("Theirs", { assignee_id: contractor.userId }), await add("Other")];
  await addLink(scope, TABLE, theirs.id, { label: "The tenant" });
  const token = await addLink(scope, TABLE, other.id);
  const [link] = await linksOf(scope, other);

  expect(link).toMatchObject({ maker: "The owner", expiresAt: null });
  expect(await linksOf(contractor, theirs)).toMatchObject([{ label: "The tenant", maker: null }]);
  for (const as of [contractor, reader, (await startTeam()).scope]) {
    expect(await listLinks(as, TABLE, other.id)).toMatchObject({ links: [], mayAdd: false });
    await expect(addLink(as, TABLE, other.id)).rejects.toMatchObject({ status: as === reader ? 403 : 404 });
    for (const row of [other, theirs])
      await expect(revokeLink(as, TABLE, row.id, link.id)).rejects.toMatchObject({ status: 404 });
  }
  expect(await titleAt(token)).toBe("Other");
  await revokeLink(scope, TABLE, other.id, link.id);
  expect(await titleAt(token)).toBeUndefined();
  expect(
    await sql(
      "select action, details from audit_events where target_id = $1 and action ~ 'shared' order by id",
      other.id,
    ),
  ).toEqual(["shared", "unshared"].map((verb) => ({ action: `test_case.${verb}`, details: { name: "Other" } })));
});

test("hand-written policies count: one that hides a row ends its link, and one that freezes it does not", async ({
  onTestFinished,
}) => {
  onTestFinished(() => sql("drop policy hides on test_cases; drop policy freezes on test_cases"));
  await sql(`create policy hides on test_cases as restrictive for select to authenticated using (title <> 'Hidden' or author_id = auth.uid());
    create policy freezes on test_cases as restrictive for update to authenticated using (not done)`);
  const { scope, add, memberWith } = await startTeam();
  const contractor = await memberWith(OWN_ONLY);
  const row = await add("A case", { assignee_id: contractor.userId });
  const step = await insert("test_steps", { workspace_id: scope.workspaceId, test_case_id: row.id, title: "A step" });
  const [token, ofStep] = [await addLink(contractor, TABLE, row.id), await addLink(contractor, "test_steps", step.id)];
  await addLink(scope, TABLE, row.id);

  await sql("update test_cases set done = true where id = $1", row.id);
  expect([await titleAt(token), (await linksOf(contractor, row)).length, (await linksOf(scope, row)).length]).toEqual([
    "A case",
    1,
    2,
  ]);
  await sql("update test_cases set title = 'Hidden' where id = $1", row.id);
  expect([await titleAt(token), await openLink("test_steps", ofStep)]).toEqual([undefined, undefined]);
});

test.each([
  ["is suspended", "update users set suspended_at = now() where id = $1"],
  [
    "has no second factor, once the team requires one",
    "update workspaces set requires_second_factor = true where id in (select workspace_id from memberships where user_id = $1)",
  ],
  ["deletes their account", "delete from users where id = $1"],
])("a link ends when its maker %s", async (_what, change) => {
  const { team, add } = await startTeam();
  const editor = await makeMember(team.workspace, "editor");
  const token = await addLink(await scopeOf(editor, team.workspace), TABLE, (await add("A case")).id);
  expect(await titleAt(token)).toBe("A case");
  await sql(change, editor.id);
  expect(await titleAt(token)).toBeUndefined();
});

test("the log hears of a link that ends with its maker's access, whoever notices", async () => {
  const { team, add } = await startTeam();
  const editor = await makeMember(team.workspace, "editor");
  const [as, { id }] = [await scopeOf(editor, team.workspace), await add("A case")];
  const [token] = [await addLink(as, TABLE, id), await addLink(as, TABLE, id)];
  await sql(
    "update memberships set role = 'viewer' where (workspace_id, user_id) = ($1, $2)",
    team.workspace,
    editor.id,
  );
  await titleAt(token);
  await runQueued(team);
  expect(
    await sql("select actor_id from audit_events where target_id = $1 and action = 'test_case.unshared'", id),
  ).toEqual([{ actor_id: null }, { actor_id: null }]);
});

test("a row has a bounded number of links, and those that have expired are not among them", async () => {
  const { team, scope, add } = await startTeam();
  const { id } = await add("A case");
  await rpc(team, "share_row", { p_table: TABLE, p_row_id: id, p_hash: randomUUID(), p_max: 1, p_seconds: -1 });
  const made = await Promise.allSettled(
    Array.from({ length: config.sharing.maxLinksToRow + 3 }, () => addLink(scope, TABLE, id)),
  );
  expect(made.flatMap(({ reason }) => reason?.status ?? [])).toEqual([409, 409, 409]);
  await tidySharing({}, jobHelpers);
  expect(await value("select count(*)::int from private.row_links where row_id = $1", id)).toBe(
    config.sharing.maxLinksToRow,
  );
});

test("a row's links are deleted with it", async () => {
  const { scope, add } = await startTeam();
  const { id } = await add("A case");
  await addLink(scope, TABLE, id);
  await cases.remove(scope, id);
  expect(await sql("select from private.row_links where row_id = $1", id)).toEqual([]);
});

test("links end at once with a row that is erased in batches, a sender's too", async () => {
  const { scope, add } = await startTeam();
  const { id } = await add("A case");
  const links = [await addLink(scope, TABLE, id), await addLink(scope, TABLE, id)];
  await sql("update private.row_links set maker_id = null where hash = $1", sha256(links[1]));
  await addSteps(id, 600);
  expect(await Promise.all(links.map(titleAt))).toEqual(["A case", "A case"]);
  await cases.remove(scope, id);
  expect(await Promise.all(links.map(titleAt))).toEqual([undefined, undefined]);
  await finishErasing();
});
