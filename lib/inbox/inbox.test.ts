import fc from "fast-check";
import { expect, test } from "vitest";
import { cases, OWN_ONLY, startTeam } from "@/tests/support/cases";
import { addKey, jobHelpers, rpc, sql, value } from "@/tests/support/data";
import { translatorFor } from "../i18n/translator";
import { renderMail } from "../mail/render";
import { countUnread, listInbox, markRead, mutedKinds, muteKinds, notify } from "./queries";
import { unsubscribe } from "./unsubscribe";
import { textOf } from "./words";
import { gatherInbox, tidyInbox, unreadMail } from "./work";

const READS_ALL = ["test_cases:read", "test_cases:write", "members:list"];
const about = ({ id }) => ({ table: "test_cases", id });
const textsOf = async (scope) => (await listInbox(scope)).items.map((item) => textOf(item));
const age = ({ workspace }, time = "3 minutes") =>
  sql("update private.inbox_items set created_at = created_at - $2::interval where workspace_id = $1", workspace, time);

/** Runs the job, and takes the mails that it queued. Each is written only when it is called. */
async function gather({ workspace }) {
  await gatherInbox({ workspace }, jobHelpers);
  const jobs = await sql(
    "delete from graphile_worker._private_jobs where payload ->> 'kind' = 'inbox_unread' and payload -> 'data' ->> 'workspace' = $1 returning payload",
    workspace,
  );
  return jobs.map(({ payload }) =>
    Object.assign(() => unreadMail({ ...payload, sql: jobHelpers.query, t: translatorFor("en") }), payload.data),
  );
}

test("an assignment notifies its assignee, and nobody hears of their own act, by a key either", async () => {
  const { team, scope, add, memberWith } = await startTeam();
  const [contractor, colleague] = [await memberWith(OWN_ONLY), await memberWith(READS_ALL)];
  const row = await add("{who} leaks", { assignee_id: contractor.userId });
  await cases.update(scope, row.id, { done: true, cause_id: (await add("Own", { assignee_id: team.id })).id });
  expect([await textsOf(contractor), await textsOf(scope)]).toEqual([
    ["Someone assigned the test case “{who} leaks” to you"],
    [],
  ]);

  const key = await addKey(team, ["test_cases:read", "test_cases:write"]);
  await cases.update(scope, row.id, { title: "Renamed", assignee_id: colleague.userId });
  expect([await textsOf(colleague), await textsOf(contractor), await countUnread(contractor)]).toEqual([
    ["The owner assigned the test case “Renamed” to you"],
    [],
    0,
  ]);
  const item = { p_table: "test_cases", p_row_id: row.id, p_sentence: "{who} used a key" };
  for (const p_user_id of [team.id, colleague.userId]) await rpc(key, "inbox_notify", { ...item, p_user_id });
  expect([await countUnread(scope), await countUnread(colleague)]).toEqual([0, 2]);
  expect(
    (
      await rpc(await addKey({ id: colleague.userId, workspace: team.workspace }, READS_ALL), "inbox_count", {
        p_workspace_id: team.workspace,
      })
    ).body,
  ).toBe(0);
});

test("a comment notifies the row's author and its assignee, once while that is unread", async ({ onTestFinished }) => {
  onTestFinished(() => sql("drop table remarks"));
  await sql(`create table remarks (id uuid default gen_random_uuid(), workspace_id uuid, case_id uuid);
    create trigger audit after insert on remarks for each row execute function private.audit_comment('remark', 'test_cases', 'case_id')`);
  const { team, scope, add, memberWith } = await startTeam();
  const [assignee, commenter] = [await memberWith(READS_ALL), await memberWith(READS_ALL, "A commenter")];
  const { id } = await add("Leak", { assignee_id: assignee.userId });
  const claims = JSON.stringify({ sub: commenter.userId });
  await sql(
    `select set_config('request.jwt.claims', '${claims}', true); insert into remarks (workspace_id, case_id) select '${team.workspace}', '${id}' from generate_series(1, 2)`,
  );
  const said = "A commenter commented on the test case “Leak”";
  expect([await textsOf(scope), await textsOf(assignee), await textsOf(commenter)]).toEqual([
    [said],
    [said, expect.stringContaining("assigned")],
    [],
  ]);
});

test("one call notifies a member about a row that the caller can read, and nobody else about anything else", async () => {
  const [{ team, scope, add, memberWith }, stranger] = [await startTeam(), await startTeam()];
  const [colleague, contractor, row] = [await memberWith(READS_ALL), await memberWith(OWN_ONLY), await add("Leak")];
  for (const as of [contractor, stranger.scope])
    await expect(notify(as, colleague.userId, about(row), "Forged")).rejects.toMatchObject({ status: 404 });
  for (const userId of [colleague.userId, stranger.team.id, null])
    await notify(scope, userId, about(row), "{who} asks about {row}");
  await sql("select private.notify_member('test_cases', $1, $2, '{row} is overdue')", row.id, colleague.userId);
  expect(await textsOf(colleague)).toEqual(["“Leak” is overdue", "The owner asks about “Leak”"]);
  expect(await value("select count(*)::int from private.inbox_items where row_id = $1", row.id)).toBe(2);

  const [{ id }] = (await listInbox(colleague)).items;
  await markRead(scope, id, true);
  expect([
    await countUnread(colleague),
    await countUnread(scope),
    await countUnread({ ...stranger.scope, workspaceId: team.workspace }),
  ]).toEqual([2, 0, 0]);
  await sql("update sessions set expires_at = now() where user_id = $1", colleague.userId);
  expect(await listInbox(colleague)).toEqual({ items: [], next: null });
});

test("marking all as read leaves what has come since, and older pages are reached", async () => {
  const { team, scope, add, memberWith } = await startTeam();
  const [colleague, row] = [await memberWith(READS_ALL), await add("Leak")];
  await sql(
    "select private.notify_member('test_cases', $1, $2, 'Number ' || n) from generate_series(1, 52) n",
    row.id,
    colleague.userId,
  );
  const { items, next } = await listInbox(colleague);
  expect((await listInbox(colleague, next)).items.map((item) => textOf(item))).toEqual(["Number 2", "Number 1"]);
  await notify(scope, colleague.userId, about(row), "Later");
  await markRead(colleague, items[0].id, true);
  expect(await countUnread(colleague)).toBe(1);
  await age(team, "91 days");
  await tidyInbox({}, jobHelpers);
  expect(await textsOf(colleague)).toEqual([]);
});

test("what stays unread is gathered into one mail, as text, whose link stops all such mail", async () => {
  const { team, add, memberWith } = await startTeam();
  const contractor = await memberWith(OWN_ONLY);
  for (const title of ["<b>One</b>", "Two"]) await add(title, { assignee_id: contractor.userId });
  const due = await value(
    "select extract(epoch from run_at - now())::int from graphile_worker.jobs where key = $1",
    `inbox:${team.workspace}`,
  );
  expect([due > 240, await gather(team)]).toEqual([true, []]);
  await age(team);
  const [compose, ...others] = await gather(team);
  const mail = await compose();
  expect([others, await gather(team), mail.subject]).toEqual([[], [], "You have 2 unread notifications"]);
  expect(renderMail(mail).html).toContain("Someone assigned the test case “&lt;b&gt;One");

  await expect(unsubscribe("another")).rejects.toMatchObject({ status: 404 });
  await unsubscribe(new URL(mail.unsubscribe).searchParams.get("token"));
  expect([await compose(), await mutedKinds(contractor), await countUnread(contractor)]).toEqual([
    null,
    ["assignment", "comment", "form", "other"],
    2,
  ]);
  await muteKinds(contractor, ["comment"]);
  expect(await compose()).not.toBeNull();
  await sql("update users set email = 'moved-' || email where id = $1", contractor.userId);
  expect(await compose()).toBeNull();
});

// The rule: the inbox and each mail hold exactly the notifications about rows that their person can read at that moment.
// A mail holds only those that are unread and wanted as it is sent, and none is in two mails.
test("over random sequences, nobody is told of a row that they cannot read, and nothing is mailed twice", async () => {
  const index = fc.nat(5);
  const kind = fc.constantFrom(
    "assign",
    "assign",
    "notify",
    "notify",
    "read",
    "mute",
    "widen",
    "delete",
    "gather",
    "gather",
    "send",
  );
  const steps = fc.array(fc.record({ kind, person: index, row: index }), { minLength: 15, maxLength: 25 });
  let mailed = 0;

  async function play(steps) {
    const { team, scope, add, memberWith } = await startTeam();
    const people = [await memberWith(OWN_ONLY), await memberWith(OWN_ONLY)].map((scope) => ({
      scope,
      id: scope.userId,
      items: [],
    }));
    const [rows, queued] = [[await add("Row 0"), await add("Row 1"), await add("Row 2")], []];
    const visible = (person) =>
      person.items.filter(({ row }) => !row.isGone && (person.readsAll || row.assignee_id === person.id));
    const note = (person, row, text) =>
      person.items.some((item) => item.text === text && !item.isRead && !item.mail) || person.items.push({ row, text });

    for (const step of steps) {
      const [person, row] = [people[step.person % 2], rows[step.row % 3]];
      if (step.kind === "assign" && !row.isGone) {
        if (row.assignee_id !== person.id) note(person, row, `Someone assigned the test case “${row.title}” to you`);
        Object.assign(row, await cases.update(scope, row.id, { assignee_id: person.id }));
      } else if (step.kind === "notify" && !row.isGone) {
        await notify(scope, person.id, about(row), "See {row}");
        note(person, row, `See “${row.title}”`);
      } else if (step.kind === "read" && visible(person).length) {
        await markRead(person.scope, (await listInbox(person.scope)).items[0].id);
        visible(person).at(-1).isRead = true;
      } else if (step.kind === "mute") {
        person.isMuted = !person.isMuted;
        await muteKinds(person.scope, person.isMuted ? ["other"] : []);
      } else if (step.kind === "widen") {
        person.readsAll = !person.readsAll;
        const permissions = person.readsAll ? ["test_cases:read"] : OWN_ONLY;
        await sql(
          "update private.role_definitions set permissions = $3 where id = private.member_role($1, $2)",
          team.workspace,
          person.id,
          permissions,
        );
      } else if (step.kind === "delete" && step.person < 2 && !row.isGone) {
        await cases.remove(scope, row.id);
        row.isGone = true;
      } else if (step.kind === "gather") {
        await age(team);
        for (const compose of await gather(team)) {
          for (const item of people.find(({ id }) => id === compose.user).items)
            if (!item.isRead) item.mail ??= compose;
          queued.push(compose);
        }
        expect(people.flatMap(({ items }) => items).filter(({ isRead, mail }) => !isRead && !mail)).toEqual([]);
      }
      for (const compose of step.kind === "send" || step === steps.at(-1) ? queued.splice(0) : []) {
        const to = people.find(({ id }) => id === compose.user);
        const due = visible(to).filter(
          ({ mail, isRead, text }) => mail === compose && !isRead && !(to.isMuted && text.startsWith("See")),
        );
        expect((await compose())?.links.map(({ label }) => label) ?? []).toEqual(due.map(({ text }) => text));
        mailed += due.length;
      }
      for (const each of people)
        expect([await textsOf(each.scope), await countUnread(each.scope)]).toEqual([
          visible(each)
            .map(({ text }) => text)
            .toReversed(),
          visible(each).filter(({ isRead }) => !isRead).length,
        ]);
    }
  }
  await fc.assert(fc.asyncProperty(steps, play), {
    seed: 30,
    numRuns: Number(process.env.SEQUENCES ?? 8),
    endOnFailure: true,
  });
  expect(mailed).toBeGreaterThan(0);
}, 600_000);

test("each sentence that the database writes is in the catalogue", async () => {
  const written = await sql(
    `select (regexp_matches(prosrc, $1, 'g'))[1] as sentence from pg_proc where proname like 'inbox_tell%'`,
    "'([^']*\\{row\\}[^']*)'",
  );
  expect(written.length).toBeGreaterThan(3);
  for (const { sentence } of written) {
    const item = { sentence: sentence.replaceAll("%s", "X"), actor: "X", name: "X" };
    expect(textOf(item, translatorFor("de"))).not.toMatch(/\bthe\b/i);
  }
});
