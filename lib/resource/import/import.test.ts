import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cases, caseSchema, OWN_ONLY, startTeam } from "@/tests/support/cases";
import { jobHelpers, makeMember, scopeOf, sql, value } from "@/tests/support/data";
import { checkFile, importFile, runImportJob } from "@/tests/support/imports";
import { workbookOf } from "@/tests/support/workbooks";
import { rowImportTask } from "./jobs";
import { discardImport, downloadBadRows, queueImport, readImport } from "./queries";

const TABLE = "test_cases";
const check = (scope, content, settings?) => checkFile(scope, TABLE, caseSchema, content, settings);
const bring = (scope, content, settings?) => importFile(scope, TABLE, caseSchema, content, settings);
const runJob = (scope, query?) => runImportJob(scope, TABLE, caseSchema, query);
const stored = async (scope) => (await cases.list(scope, { sort: "number" }, 900)).rows;
const problemsIn = ({ problems }) => problems.map(({ row, message }) => `${row} ${message.replaceAll("\n", " ")}`);

test.each([
  ["Amount", ["€1.200,50", "12,5", "(3,00)", "1.200"], ["1200.50", "12.50", "-3.00", "1200.00"]],
  [
    "Amount",
    ["$1,200.50", ".5", "1,200", "1 200.500", "1.25E+03"],
    ["1200.50", "0.50", "1200.00", "1200.50", "1250.00"],
  ],
  ["Weight", ["0,125", "1,250", "-2"], [0.125, 1.25, -2]],
  [
    "Due",
    ["31/01/2030", "01.02.2030", "3 Feb 2030", "2030-02-04"],
    ["2030-01-31", "2030-02-01", "2030-02-03", "2030-02-04"],
  ],
  ["Due", ["1/31/2030", "1/2/2030", "March 5, 2030"], ["2030-01-31", "2030-01-02", "2030-03-05"]],
  ["Done", ["Yes", "x", "FALSCH", "0", ""], [true, true, false, false, false]],
])("%s as %j is read by what the column shows of itself", async (heading, cells, expected) => {
  const { scope } = await startTeam();
  expect((await bring(scope, `Title;${heading}\n${cells.map((cell) => `x;${cell}`).join("\n")}`)).problems).toEqual([]);
  expect((await stored(scope)).map((row) => row[heading.toLowerCase()])).toEqual(expected);
});

test("what could mean two things is asked, and nothing is tried until it is answered", async () => {
  const { scope } = await startTeam();
  const file = 'Title,Due,Weight,Seen\nx,01/02/68,"1,250",1/2/2030 9:30 PM';
  const { id, version, report } = await check(scope, file);
  expect([report.questions, report.counts]).toEqual([
    { order: "01/02/68", decimal: "1,250", century: "01/02/68" },
    undefined,
  ]);
  // A form that is sent by hand cannot skip the questions.
  await queueImport(scope, id, version);
  expect([(await runJob(scope)).state, await stored(scope)]).toEqual(["checked", []]);

  await bring(scope, file, { order: "dmy", decimal: ",", century: "past", zone: "Europe/Berlin" });
  await bring(scope, file, { order: "mdy", decimal: ".", century: "present" });
  expect(await stored(scope)).toMatchObject([
    { due: "1968-02-01", weight: 1.25, seen_at: "2030-02-01T20:30:00+00:00" },
    { due: "2068-01-02", weight: 1250, seen_at: "2030-01-02T21:30:00+00:00" },
  ]);
});

test("a workbook's own numbers and dates are never in question", async () => {
  const { scope } = await startTeam();
  await bring(
    scope,
    workbookOf({
      One: [
        ["Title", "Weight", "Due", "Code"],
        ["x", 1.234, new Date("2030-01-02"), 7],
      ],
    }),
  );
  expect(await stored(scope)).toMatchObject([{ weight: 1.234, due: "2030-01-02", code: "7" }]);
});

test("bad rows are named with their cause, a check writes nothing, and the mended download imports", async () => {
  const { team, scope, add } = await startTeam();
  await add("Here", { code: "A" });
  await Promise.all([1, 2].map(() => makeMember(team.workspace, "viewer", { name: "Twin" })));
  const rows = [
    "Good,B,1,the OWNER",
    ",C,,",
    "=Taken,A,,",
    "Twice,B,,",
    "Refused,,13,",
    "Wrong,,ten,",
    "Who,,,Twin",
    "Nobody,,,x@example.test",
  ];
  const file = `Title,Code,Amount,Assignee\n${rows.join("\n")}`;
  const { report } = await check(scope, file);
  expect(problemsIn(report)).toEqual([
    "3 Title: It is required.",
    expect.stringMatching(/^4 This code is already taken/),
    expect.stringMatching(/^5 This code is already taken/),
    "6 Amount cannot have this value.",
    "7 Amount: “ten” is not a number.",
    "8 Assignee: “Twin” could be any of 2. Give their address.",
    "9 Assignee: “x@example.test” was not found.",
  ]);
  expect([report.counts, (await stored(scope)).length]).toEqual([{ added: 1, updated: 0, bad: 7 }, 1]);

  await bring(scope, file);
  expect(await stored(scope)).toMatchObject([{ title: "Here" }, { title: "Good", number: 2, assignee_id: team.id }]);
  const bad = await (await downloadBadRows(scope, TABLE)).text();
  expect(parse(bad, { bom: true, relax_column_count: true })[2]).toEqual([
    "4",
    expect.stringContaining("taken"),
    "'=Taken",
    "A",
  ]);
  expect((await bring(scope, bad.replace('"A"', '"D"'))).counts).toEqual({ added: 1, updated: 0, bad: 6 });
  expect((await stored(scope)).at(-1)).toMatchObject({ title: "=Taken", number: 3 });
});

test("columns can be changed, and rows update others by a unique field, in their own columns only", async () => {
  const { scope, add } = await startTeam();
  await add("Old", { code: "Café A", amount: "5", due: "2030-01-01" });
  const file = "Betreff;Kennung;Due\nNew;Cafe\u0301  A;\nOther;B;\nAgain;B;";
  const report = await bring(scope, file, { columns: ["title", "code", "due"], key: "code" });
  expect([report.counts, problemsIn(report)]).toEqual([
    { added: 1, updated: 1, bad: 1 },
    ["4 Code: Row 3 has the same."],
  ]);
  expect(await stored(scope)).toMatchObject([
    { title: "New", amount: "5.00", due: null, version: 2 },
    { title: "Other" },
  ]);
  expect((await check(scope, file, { columns: ["title", "title", ""] })).report.failure.message).toContain(
    "Two columns go to Title",
  );
});

test("any export imports whole into another workspace, numbers and the rows' links to each other included", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab é=+'\",;東-"), minLength: 1, maxLength: 8 });
  const row = fc.record({
    title: text,
    amount: fc.option(fc.constantFrom("-90071992547409.93", "0.50", "1234.00")),
    weight: fc.option(fc.constantFrom(1.234, -5, 1e-7, 1e21)),
    due: fc.option(fc.constantFrom("0001-01-02", "2030-02-01")),
    seen_at: fc.option(fc.constantFrom("1800-01-01T00:00:00Z", "2030-10-27T00:30:00.123Z", "2030-10-27T01:30:00Z")),
    done: fc.boolean(),
    links: fc.uniqueArray(fc.nat(5), { maxLength: 3 }),
  });
  const comparable = async (scope) =>
    (await stored(scope)).map(({ id, related_ids, related, version, created_at, updated_at, ...rest }) => ({
      ...rest,
      related: related.map(({ row_name }) => row_name).sort(),
    }));
  const property = fc.asyncProperty(fc.array(row, { minLength: 2, maxLength: 6 }), async (rows) => {
    const [from, to, ids] = [await startTeam(), await startTeam(), []];
    await cases.remove(from.scope, (await from.add("A gap in the numbers")).id);
    for (const { title, links, ...rest } of rows)
      ids.push(
        (
          await from.add(`${title.trim()}${ids.length}`, {
            ...rest,
            related_ids: links.flatMap((place) => ids[place] ?? []),
          })
        ).id,
      );
    const file = await (await cases.csv(from.scope, { sort: "-created_at", _zone: "Europe/Berlin" })).text();
    expect((await bring(to.scope, file)).problems).toEqual([]);
    expect(await comparable(to.scope)).toEqual(await comparable(from.scope));
    expect((await to.add("Next")).number).toBe(rows.length + 2);
  });
  await fc.assert(property, { seed: 28, numRuns: 8 });
});

test("a number that the workspace has used is not given again, and the preview says so", async () => {
  const { scope, add } = await startTeam();
  await cases.remove(scope, (await add("Gone")).id);
  const report = await bring(scope, "Title,Number\nA,1\nB,7\nC,\nD,7");
  expect(report.notes).toEqual([
    expect.stringMatching(/^Rows 2 and 5: Number is replaced/),
    expect.stringMatching(/^Row 3: Number is kept/),
  ]);
  expect((await stored(scope)).map(({ title, number }) => title + number)).toEqual(["B7", "A8", "C9", "D10"]);
});

test("the preview says where it overwrites a newer change, where a name and its id disagree, and what it inferred", async () => {
  const { scope, add } = await startTeam();
  const [acme, other] = [await add("Acme"), await add("Other")];
  await add("Roof", { related_ids: [acme.id] });
  const file = await (await cases.csv(scope, { q: "roof" })).text();
  const notes = async (content) =>
    (await check(scope, content)).report.notes.filter((note) => !note.includes("blank cell"));
  expect(await notes(file)).toEqual([]);
  await cases.update(scope, acme.id, { title: "Acme Old" });
  await cases.update(scope, other.id, { title: "Acme" });
  expect(await notes(file)).toEqual([expect.stringMatching(/^Row 2: Related and the column related_ids disagree/)]);

  // What is changed between the preview and the import is not overwritten unseen either.
  const { id, version } = await readImport(scope, TABLE);
  await cases.update(scope, (await stored(scope))[2].id, { done: true });
  await queueImport(scope, id, version);
  expect((await runJob(scope)).report).toMatchObject({
    failure: { status: 409 },
    notes: expect.arrayContaining([expect.stringContaining("overwrites")]),
  });
  expect((await stored(scope))[2].done).toBe(true);

  expect(await notes("Title;Code;Weight;Amount\nx;1.23457E+15;1,250;12.50")).toEqual([
    expect.stringMatching(/^Row 2: Code was saved as a number/),
    expect.stringContaining("“1,250” and its like are read with a decimal point"),
  ]);
});

test("an import finds, changes and keeps only what the importer's role allows", async () => {
  const { team, scope, add, memberWith } = await startTeam();
  const [member, reader] = [await memberWith(OWN_ONLY), await memberWith(["test_cases:read", "test_cases:create"])];
  const secret = await add("Secret", { code: "S" });
  await add("Theirs", { code: "T", assignee_id: member.userId, related_ids: [secret.id] });
  const file = `Title,Code,Cause,Related,Assignee\nTaken,S,,,\nA,A,Secret,,\nB,B,${secret.id},,\nC,C,,,The owner\nRenamed,T,,,${member.userId}`;
  expect(problemsIn(await bring(member, file, { key: "code" }))).toEqual([
    expect.stringMatching(/^2 This code is already taken/),
    ...[3, 4, 5].map((row) => expect.stringMatching(new RegExp(`^${row} .*was not found`))),
  ]);
  expect(await stored(scope)).toMatchObject([{ title: "Secret" }, { title: "Renamed", related_ids: [secret.id] }]);
  expect(problemsIn(await bring(reader, "Title,Code\nTaken,S", { key: "code" }))).toEqual([
    "2 You do not have permission to make this change.",
  ]);

  const viewer = await scopeOf(await makeMember(team.workspace, "viewer"), team.workspace);
  await expect(check(viewer, "Title\nx")).rejects.toMatchObject({ status: 403 });
  const { id, version } = await check(member, "Title\nx");
  for (const attempt of [queueImport(scope, id, version), discardImport(scope, id)])
    await expect(attempt).rejects.toMatchObject({ status: 404 });
});

test.each([
  [
    "the importer signs out",
    ({ team }) => sql("delete from sessions where user_id = $1", team.id),
    "your sign-in ended",
  ],
  [
    "a row of the file is taken meanwhile",
    ({ add }) => add("Other", { code: "B" }),
    "Something changed after the preview",
  ],
])("nothing is imported if %s, and no number is used up", async (_name, change, reason) => {
  const started = await startTeam();
  const { id, version } = await check(started.scope, "Title,Code\nImported,A\nImported,B");
  await queueImport(started.scope, id, version);
  await change(started);
  await rowImportTask({ [TABLE]: caseSchema })(
    { id, version: version + 1 },
    { ...jobHelpers, job: { attempts: 1, max_attempts: 5 } },
  );
  expect(await value("select report -> 'failure' ->> 'message' from private.row_imports where id = $1", id)).toContain(
    reason,
  );
  const rows = await sql("select title from test_cases where workspace_id = $1", started.team.workspace);
  expect(rows).not.toContainEqual({ title: "Imported" });
  expect(
    await value("select coalesce(max(last), 0)::int from private.counters where owner_id = $1", started.team.workspace),
  ).toBe(rows.length);
});

test("through any sequence of crashes, retries, second tabs and checks, a file's rows are there once or not at all", async () => {
  const file = `Title,Number\n${Array.from({ length: 600 }, (_, n) => `Row,${n + 1}`).join("\n")}`;
  const step = fc.constantFrom("start", "start", "start again", "check", "run", "run twice", "crash");
  const property = fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 6 }), async (steps) => {
    const { team, scope } = await startTeam();
    const first = await check(scope, file);
    const refused = (error) => expect(error.status).toBe(409);
    // The connection for its progress is lost after the first batch was written.
    const failing = (text, values) =>
      text.includes("progress =") ? Promise.reject(new Error("Lost")) : jobHelpers.query(text, values);
    for (const name of ["start", ...steps, "run"]) {
      const { id, version, settings } = await readImport(scope, TABLE);
      if (name.startsWith("start"))
        await queueImport(scope, id, name === "start" ? version : first.version).catch(refused);
      if (name === "check") await queueImport(scope, id, version, settings).catch(refused);
      if (name.startsWith("run")) await Promise.all([runJob(scope), name === "run twice" && runJob(scope)]);
      if (name === "crash") await runJob(scope, failing).catch((error) => expect(error.message).toBe("Lost"));
      const rows = (await readImport(scope, TABLE)).state === "imported" ? 600 : 0;
      const counts = `select count(*)::int as rows, coalesce(max(number), 0)::int as last,
        (select coalesce(sum(amount), 0)::int from usage where (workspace_id, kind) = ($1, $2)) as used,
        (select count(*)::int from audit_events where workspace_id = $1 and action like 'test_case%') as entries from test_cases where workspace_id = $1`;
      expect(await sql(counts, team.workspace, TABLE), `${steps}`).toEqual([
        { rows, last: rows, used: rows, entries: rows && 1 },
      ]);
    }
    expect((await readImport(scope, TABLE)).state).toBe("imported");
  });
  await fc.assert(property, { seed: 28, numRuns: 4, examples: [[["crash", "crash", "run twice", "start again"]]] });
});

test("others write while an import runs, and cancelling it keeps none of its rows", async () => {
  const { scope, add, titles } = await startTeam();
  const { id, version } = await check(scope, "Title\nA\nB");
  await queueImport(scope, id, version);
  async function meanwhile(text, values) {
    if (text.includes("progress =")) await Promise.all([add("Meanwhile"), discardImport(scope, id)]);
    return jobHelpers.query(text, values);
  }
  expect([await runJob(scope, meanwhile), await titles({})]).toEqual([null, ["Meanwhile"]]);
});
