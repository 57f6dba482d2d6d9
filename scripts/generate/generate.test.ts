import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { withClient } from "@/scripts/db/connect";
import { npmRun } from "@/tests/support/commands";
import { policiesOf, settleAccess } from "./access";
import { fill } from "./blanks";
import { planDrop, planRename } from "./change";
import { addImport, intoArray, intoElement, intoObject, intoString, NoPlace } from "./place";
import { planFields, planResource } from "./plan";
import { parseResource } from "./resource";
import { planRole } from "./role";
import { TYPES } from "./types";
import { elementWith, inColumns, propertyOf, remove } from "./unplace";

const plan = (run) => withClient(process.env.DATABASE_URL, async (sql) => run(sql));

test.each([
  ["specimen", ["order:integer:optional"], "such as position:integer:optional"],
  ["specimen", ["group:string"], "such as specimen_group:string"],
  ["specimen", ["a:counter"], "that people fill in"],
  ["specimen", ["a:counter", "b:counter"], "one counter"],
  ["specimen", ["a:files:unique"], "it is a list"],
  ["specimen", ["things:many=nowhere"], "no such resource"],
  ["specimen", ["scans:many=file"], "Use the type files"],
  ["specimen", ["workspace_id:string"], "reserved"],
  ["specimen", ["author:member"], '"author_id" is reserved'],
  ["specimen", ["a:float"], '"a:float" needs one of these types'],
  ["specimen", ["a:constructor"], "one of these types"],
  ["specimen", ["a:string:required"], 'cannot take "required"'],
  ["specimen", ["a:string=5"], "takes nothing"],
  ["specimen", ["a:boolean:unique"], "cannot be unique"],
  ["specimen", ["a:enum"], "needs different values"],
  ["specimen", ["a:enum=x,x"], "needs different values"],
  ["specimen", ["a:enum=x,y');drop"], "needs different values"],
  ["specimen", ["a:string", "a:text"], "given twice"],
  ["specimen", ["a:member", "a_id:text"], "given twice"],
  ["specimen", ["a);drop:string"], "not a field"],
  ["specimen", ["nowhere:references"], "no such resource"],
  ["specimen", ["webhook:references"], "no such resource"],
  ["specimen", ["owner:references=user"], "Use the type member"],
  ["specimen", [`${"a".repeat(40)}:string:unique`], "shorter name"],
  ["../specimen", ["a:string"], "not a resource's name"],
  ["specimens", ["a:string"], "in the singular"],
  ["webhook", ["a:string"], "already used"],
  ["job", ["a:string"], "lib/jobs already exists"],
])("%s %j is refused", async (name, fields, reason) => {
  await expect(plan((sql) => planResource(sql, parseResource(name, fields, "workspace")))).rejects.toThrow(reason);
});

test("a personal resource points at no member and at no workspace's row", async () => {
  expect(() => parseResource("specimen", ["a:member"], "user")).toThrow("needs a workspace");
  const resource = parseResource("specimen", ["test_note:references"], "user");
  await expect(plan((sql) => planResource(sql, resource))).rejects.toThrow("cannot point at test_notes");
});

test.each([
  ["specimen", "a:string", 'no resource "specimen"'],
  ["test_note", "title:text", 'already has a field "title"'],
  ["test_note", "due:date", /Nothing was changed[^]*add due date;[^]*due: field\.date\("Due"\)[^]*<Field name="due"/],
])("a field for %s, %s, is refused", async (name, field, reason) => {
  await expect(plan((sql) => planFields(sql, name, [field]))).rejects.toThrow(reason);
});

test("an addition keeps what the forker wrote around it", () => {
  const schema = "const s = z.object({\n  a: rule({ b: 1 }) // Ours\n}).refine(ok, { path: [] });";
  expect(intoObject("s", "c: 2")(schema)).toBe(schema.replace(" // Ours\n", ", // Ours\nc: 2,\n"));
  expect(intoArray("x.sort", '"b"')('let x = f({ sort: ["a"] })')).toBe('let x = f({ sort: ["a", "b"] })');
  expect(intoString("x.columns", "b")('let x = f({ columns: "id, x(id, version)" })')).toContain('version), b"');
  expect(addImport("B", "x")('import { A } from "x";')).toBe('import { A, B } from "x";');
  for (const text of ["const other = {}", "const s = make()", "const s = { c: 1 }"])
    expect(() => intoObject("s", "c: 2")(text)).toThrow(NoPlace);
  expect(() => intoElement("E", "<x />")("a ? <E></E> : <E></E>")).toThrow(NoPlace);
});

test("--help shows every type, and a dry run lists the files and writes none", async () => {
  const help = await npmRun("generate", ["--help"]);
  expect([help.code, Object.keys(TYPES).filter((type) => !help.output.includes(`  ${type} `))]).toEqual([0, []]);
  const { output } = await npmRun("generate", ["resource", "specimen", "a:string", "--dry-run"]);
  expect([output.includes("create  lib/specimens/queries.ts"), existsSync("lib/specimens")]).toEqual([true, false]);
});

test("a removal takes the imports that only it used, and keeps what the forker wrote around it", () => {
  const form =
    'import { A, B } from "a";\nimport { C } from "c";\nimport { Unused } from "d";\n<A>\n  <B name="b" x={C} />\n  <A name="a" />\n</A>';
  expect(remove(elementWith("name", "b"))(form)).toBe(
    'import { A,  } from "a";\nimport { Unused } from "d";\n<A>\n  <A name="a" />\n</A>',
  );
  expect(remove(propertyOf("s", "a"))("const s = {\n  a: rule({ a: 1 }), // Ours\n  b: 2,\n};")).toBe(
    "const s = {\n  b: 2,\n};",
  );
  const columns = inColumns("x.columns", "a", (entry) => (entry.startsWith("a") ? "" : entry));
  expect(columns("let x = f({ columns: `id, b(a, c), a::text, d` })")).toContain("`id, b(a, c), d`");
  for (const text of ['<A>{ok && <B name="b" />}</A>', '<A><B name="b" /><B name="b" /></A>', "<A />"])
    expect(() => remove(elementWith("name", "b"))(text)).toThrow(NoPlace);
});

test.each([
  [(sql) => planRename(sql, "test_case", "nothing", "other"), /no field "nothing"[^]*title, assignee_id/],
  [(sql) => planRename(sql, "test_case", "version", "other"), 'no field "version"'],
  [(sql) => planRename(sql, "test_case", "due", "assignee"), 'already has a field "assignee"'],
  [(sql) => planRename(sql, "test_case", "due", "from"), "such as origin"],
  [(sql) => planRename(sql, "test_case", "due", "deadline"), /Nothing was changed[^]*rename due to deadline;/],
  [
    (sql) => planDrop(sql, "test_case", "photos"),
    /Nothing was changed[^]*files are deleted[^]*drop table public.test_cases__photo_ids/,
  ],
])("a change to a field is refused: case %#", async (change, reason) => {
  await expect(plan(change)).rejects.toThrow(reason);
});

test.each(["<%thnig%>", "<%constructor%>", "<%team%><%tabel%><%end%>", "<%team%>never closed", "<%thing%", "<%end%>"])(
  "a template with %s is an error, for either kind of owner",
  (template) => {
    for (const owner of ["workspace", "user"])
      expect(() => fill(template, parseResource("specimen", ["a:string"], owner))).toThrow("which is not a blank");
  },
);

test.each([
  [{ own: "title" }, "--own must name a field of the type member"],
  [{ own: "nobody" }, '"nobody" is not one'],
  [{ own: "helper", parent: "test_case" }, "cannot go with --parent"],
  [{ leastRole: "admin", parent: "test_case" }, "cannot go with --parent"],
  [{ leastRole: "boss'" }, "--least-role must be one of"],
  [{ parent: "nowhere" }, '"--parent nowhere" points at nowheres'],
  [{ parent: "specimen" }, "another resource"],
])("the options %j are refused", async (rules, reason) => {
  const parse = () => parseResource("specimen", ["title:string", "helper:member"], "workspace", rules);
  await expect(plan((sql) => planResource(sql, parse()))).rejects.toThrow(reason);
});

test("the test tables, on which the suites and the mutants try row rules, have the generator's policies", async () => {
  for (const resource of [
    parseResource("test_case", ["assignee:member"], "workspace", { own: "assignee" }),
    parseResource("test_step", ["title:string"], "workspace", { parent: "test_case" }),
  ]) {
    await plan((sql) => settleAccess(sql, resource));
    expect(readFileSync("supabase/tests/notes.sql", "utf8")).toContain(policiesOf(resource));
  }
});

test.each([
  ["test_step", "test_cases:update:own"],
  ["test_note", "test_notes:write"],
])("a child of %s is written with %s", async (parent, permission) => {
  const { files } = await plan((sql) =>
    planResource(sql, parseResource("specimen", ["a:string"], "workspace", { parent })),
  );
  expect(files.texts.get("lib/specimens/actions.ts").match(/(?<=access: ")[^"]+/g)).toEqual(Array(5).fill(permission));
});

test.each([
  ["editor", ["test_cases:read"], undefined, "built-in role"],
  ["x'y", ["test_cases:read"], undefined, "not a role's name"],
  ["specimen", [], undefined, "at least one permission"],
  ["specimen", [], "boss", "--from must be one of"],
  ["specimen", ["test_case:read"], undefined, "for one of:"],
  ["specimen", ["test_steps:read"], undefined, "follows its parent, so give a permission of test_cases"],
  ["specimen", ["test_notes:read:own"], undefined, "Those of test_notes are: test_notes:read, test_notes:write."],
  ["specimen", ["test_cases:update"], undefined, "also needs test_cases:read"],
  ["specimen", ["workspace:delete"], undefined, "Only an owner"],
])("the role %s with %j from %s is refused", async (name, permissions, from, reason) => {
  await expect(plan((sql) => planRole(sql, name, permissions, from))).rejects.toThrow(reason);
});

test("a role's migration lists what it gets, so that it gains nothing later", async () => {
  const listed = async (...given) =>
    [...(await plan((sql) => planRole(sql, "specimen", ...given))).files.texts.values()][0].match(
      /test_\w+:[\w:]+|members:\w+/g,
    );
  expect(await listed(["test_cases:read:own", "test_cases:write:own"])).toEqual(
    ["create", "delete:own", "read:own", "update:own"].map((verb) => `test_cases:${verb}`),
  );
  expect(await listed(["test_cases:write"], "viewer")).toEqual([
    "members:list",
    "test_cases:read",
    "test_cases:write",
    "test_notes:read",
  ]);
});
