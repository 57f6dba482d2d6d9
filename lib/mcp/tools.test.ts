// The official client against the server, with operations on the tests' own table and the real Data API behind them.
import { NextRequest } from "next/server";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { addKey, makeMember, makeNote, makeTeam, makeUser, sql, times, value } from "@/tests/support/data";
import { conformance, connectWith, REVISIONS } from "@/tests/support/mcp";
import { config } from "../config";
import { AppError } from "../errors";
import { multiline } from "../fields";
import { uploadFile } from "../files/api";
import { operation } from "../guard/api";
import { serve } from "../guard/route";
import { operationsFor } from "../resource/api";
import { reference } from "../resource/fields";
import { filterOf } from "../resource/input";
import { workspaceTable } from "../resource/table";
import { serveMcp } from "./server";

const schema = z.object({
  title: multiline("Title", 200 * 1024),
  parent_id: reference("Parent").nullable().default(null),
});
const notes = operationsFor(
  { path: "/notes", noun: "note", read: "test_notes:read", write: "test_notes:write" },
  { schema, filter: filterOf(schema, { match: ["parent_id"], sort: [] }), output: z.object({ title: z.string() }) },
  workspaceTable({ name: "test_notes", noun: "note", columns: "id, title, version, created_at, updated_at", schema }),
);

const into = (operations) => async (url, init) => {
  const request = new NextRequest(url, init);
  return request.method === "POST"
    ? serve(request, () => serveMcp(operations, request))
    : new Response(null, { status: 405 });
};
const connect = (key, operations = notes, revision?) => connectWith(key, { revision, fetch: into(operations) });

describe.each(REVISIONS)("under %s", (revision) => {
  test("a caller is offered the tools that its scopes allow, and each says what it does", async () => {
    const user = await makeUser();
    const { client, tools } = await connect(await addKey(user), { ...notes, uploadFile }, revision);
    expect(client.getNegotiatedProtocolVersion()).toBe(revision);
    expect(
      Object.values(tools).map(({ name, annotations }) => [
        name,
        annotations.readOnlyHint,
        annotations.destructiveHint,
      ]),
    ).toEqual([
      ["list", true, false],
      ["create", false, false],
      ["get", true, false],
      ["update", false, true],
      ["remove", false, true],
    ]);
    expect(tools.update.inputSchema).toMatchObject({ required: ["id"], additionalProperties: false });
    expect(Object.keys(tools.update.inputSchema.properties)).toEqual(["id", "if_version", "title", "parent_id"]);
    expect(Object.keys((await connect(await addKey(user, ["test_notes:read"]), notes, revision)).tools)).toEqual([
      "list",
      "get",
    ]);
  });

  test("tools create, list, change and delete, and another tenant's id is not found", async () => {
    const { call } = await connect(await addKey(await makeUser()), notes, revision);
    const [{ id }, theirs] = [await call("create", { title: "First" }), await makeNote(await makeUser())];
    expect(await call("update", { id, title: "Second" })).toMatchObject({ title: "Second", version: 2 });
    expect(await call("list", { parent_id: null })).toMatchObject({ data: [{ id }], next_cursor: null });
    for (const [name, more] of [["get"], ["update", { title: "Taken" }], ["remove"]])
      expect((await call(name, { id: theirs.id, ...more })).error).toMatch(/404[^]*not found/);
    expect((await call("update", { id, parent_id: theirs.id })).error).toContain("parent_id");
    expect([await call("remove", { id }), (await call("list")).data]).toEqual(["Done.", []]);
  });
});

test("a read-only grant cannot write, even with the TypeScript check removed", async () => {
  const user = await makeUser();
  const [key, { id }] = [await addKey(user, ["test_notes:read"]), await makeNote(user)];
  const unchecked = Object.fromEntries(Object.entries(notes).map(([name, op]) => [name, { ...op, access: "key" }]));
  const { call } = await connect(key, unchecked);
  for (const [name, args] of [
    ["create", { title: "New" }],
    ["update", { id, title: "Changed" }],
    ["remove", { id }],
  ])
    expect((await call(name, args)).error).toContain("You do not have permission");
  expect(await sql("select title from test_notes where workspace_id = $1", user.workspace)).toEqual([
    { title: "A note" },
  ]);
});

test("a refusal names the argument or the scope, and says what to do", async () => {
  const owner = await makeUser();
  const { call } = await connect(await addKey(owner));
  expect((await call("create", { name: "x" })).error).toMatch(
    /name: There is no field named "name".\ntitle: Title must be given[^]*call again/,
  );
  expect((await call("get")).error).toMatch(/id: Give the id[^]*It takes: id, text_offset/);
  expect((await call("list", { limit: 101 })).error).toMatch(/limit: .*100/);
  expect((await call("update", { id: (await makeNote(owner)).id })).error).toContain("at least one field");
  await expect(call("constructor")).rejects.toThrow("You may call: list, create");

  const workspace = await makeTeam(owner);
  const key = await addKey({ ...(await makeMember(workspace, "viewer")), workspace });
  expect((await (await connect(key)).call("create", { title: "x" })).error).toMatch(
    /test_notes:write[^]*Tell the person/,
  );
  expect(
    await value("select details from audit_events where workspace_id = $1 and action = 'access.denied'", workspace),
  ).toMatchObject({
    via: { id: key.keyId },
  });
});

test("a fault of ours reaches the model as a reference and no more", async () => {
  const broken = operation({ method: "get", path: "/x", access: "key", summary: "Break" }, () =>
    Promise.reject(new Error("s3cret")),
  );
  const { error } = await (await connect(await addKey(await makeUser()), { broken })).call("broken");
  expect([error.includes("Reference"), error.includes("s3cret")]).toEqual([true, false]);
});

test("if_version prevents lost updates, and idempotency_key repeated rows", async () => {
  const { call } = await connect(await addKey(await makeUser()));
  const made = await times(4, () => call("create", { title: "Once", idempotency_key: "one" }));
  expect(new Set(made.map(({ id }) => id))).toEqual(new Set([expect.any(String)]));
  const writes = await times(4, (n) => call("update", { id: made[0].id, title: `${n}`, if_version: 1 }));
  expect(writes.map(({ error }) => /412[^]*if_version/.test(error)).sort()).toEqual([false, true, true, true]);
  // Those raced in the database. This one comes when the row has already changed.
  expect(await call("update", { id: made[0].id, title: "Late", if_version: 1 })).toEqual({
    error: expect.stringContaining("412"),
  });
});

test("a long text is read in bounded parts that add up to it, and a part cannot be saved over it", async () => {
  const user = await makeUser();
  const title = Array.from({ length: 12_000 }, (_, n) => `${n}語😀"\n`).join("");
  const [{ id }, { call }] = [await makeNote(user, { title }), await connect(await addKey(user))];
  const parts = [];
  for (let text_offset = 0; !Number.isNaN(text_offset);) {
    const row = await call("get", { id, text_offset });
    expect(Buffer.byteLength(JSON.stringify(row))).toBeLessThanOrEqual(config.mcp.resultMaxBytes);
    expect((await call("update", { id, title: row.title })).error).toContain("would lose the rest");
    parts.push(row.title.replace(/^\[Continued.*\n|\n\[Cut here.*$/g, ""));
    text_offset = Number(/text_offset (\d+)/.exec(row.title)?.[1]);
  }
  expect([parts.length > 2, parts.join("") === title]).toEqual([true, true]);
});

test("a page that is too large is made shorter, and its cursor skips no row", async () => {
  const user = await makeUser();
  await times(70, () => makeNote(user, { title: "x".repeat(1900) }));
  const [{ call }, ids] = [await connect(await addKey(user)), []];
  for (let cursor; cursor !== null;) {
    const page = await call("list", { limit: 100, cursor });
    expect(JSON.stringify(page).length).toBeLessThanOrEqual(config.mcp.resultMaxBytes);
    ids.push(...page.data.map(({ id }) => id));
    cursor = page.next_cursor;
  }
  expect([ids.length, new Set(ids).size]).toEqual([70, 70]);
});

// These call tools of fixed names, which the product does not have. e2e/mcp/server.spec.ts runs the rest.
test.each(["tools-call-simple-text", "tools-call-error"])("the conformance scenario %s passes", async (scenario) => {
  const spec = { method: "get", path: "/x", access: "key", summary: "A fixture" };
  const fixtures = {
    test_simple_text: operation({ ...spec, output: z.string() }, async () => "Some text"),
    test_error_handling: operation(spec, () => Promise.reject(new AppError(409, "Refused."))),
  };
  const passed = await conformance(scenario, await addKey(await makeUser()), into(fixtures));
  expect(passed).toMatchObject({ code: 0, output: expect.stringContaining("Passed: 1/1") });
});
