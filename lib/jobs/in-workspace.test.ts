import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { jobHelpers, makeMember, makeNote, makeTeam, makeUser, newEmail, scopeOf, sql } from "@/tests/support/data";
import { inEveryWorkspace, inWorkspace } from "./in-workspace";
import { queueJob } from "./queue";

const run = (workspace, job) => inWorkspace({ job })({ job: "job", workspace, data: {} }, jobHelpers);
const queued = (text) =>
  sql("select payload from graphile_worker._private_jobs where payload::text like '%' || $1 || '%'", text);

test("a job that forgets every filter reads and changes its own workspace alone", async () => {
  const [user, stranger] = [await makeUser(), await makeUser()];
  const [ours, theirs] = [await makeNote(user), await makeNote(stranger)];
  const seen = {};
  await run(user.workspace, async ({ db }) => {
    seen.notes = (await db.from("test_notes").update({ title: "Changed" }).select("id")).data;
    seen.people = (await db.from("users").select("id")).data;
    seen.log = (await db.from("audit_events").select("id")).data;
    seen.insert = (await db.from("test_notes").insert({ workspace_id: stranger.workspace, title: "x" })).status;
  });
  expect(seen).toEqual({ notes: [{ id: ours.id }], people: [{ id: user.id }], log: [], insert: 403 });
  expect(await sql("select title from test_notes where id = $1", theirs.id)).toEqual([{ title: "A note" }]);
  expect(
    await sql("select actor_id from audit_events where target_id = $1 and action = 'test_note.updated'", ours.id),
  ).toEqual([{ actor_id: null }]);
});

test("a job's mail is queued only if it finishes, and a suspended workspace runs none", async () => {
  const [{ workspace }, to] = [await makeUser(), newEmail()];
  const mailing = async (_scope, { mail }) => mail("notice", to, { a: "b" });
  const failing = (...args) => mailing(...args).then(() => Promise.reject(new Error("Half done")));
  await expect(run(workspace, failing)).rejects.toThrow("Half done");
  await run(workspace, mailing);
  await sql("update workspaces set suspended_at = now() where id = $1", workspace);
  await run(workspace, mailing);
  expect(await queued(to)).toEqual([{ payload: { kind: "notice", to, data: { a: "b" } } }]);
});

test("an action queues a job for its own workspace, and can start no task but a feature's", async () => {
  const [owner, name] = [await makeUser(), randomUUID()];
  const team = await makeTeam(owner);
  await expect(queueJob(await scopeOf(await makeMember(team, "viewer"), team), name)).rejects.toThrow("permission");
  await queueJob(await scopeOf(owner, team), name, { n: 1 });
  expect(await queued(name)).toEqual([{ payload: { job: name, workspace: team, data: { n: 1 } } }]);
  for (const job of ["send_mail", "constructor"])
    await expect(inWorkspace({})({ job, workspace: team, data: {} }, jobHelpers)).rejects.toThrow("No feature has");
});

test("a scheduled job is queued once for each workspace", async () => {
  const [{ workspace }, name] = [await makeUser(), randomUUID()];
  for (let turn = 0; turn < 2; turn++) await inEveryWorkspace(name)({}, jobHelpers);
  expect((await queued(name)).filter(({ payload }) => payload.workspace === workspace)).toHaveLength(1);
  await sql("delete from graphile_worker._private_jobs where key like $1 || '%'", name);
});
