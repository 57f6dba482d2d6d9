// The API's guard, around operations on the tests' own table, with the real Data API behind it.
import { NextRequest } from "next/server";
import { expect, test } from "vitest";
import { z } from "zod";
import { sha256 } from "@/lib/security/tokens";
import { addKey, makeNote, makeUser, sql, times } from "@/tests/support/data";
import { insertOnce } from "../db/once";
import { unwrap } from "../db/result";
import { AppError, notFoundError } from "../errors";
import { apiRoute, operation } from "./api";

const COLUMNS = "id, title, version";
const [input, output] = [z.object({ title: z.string() }), z.object({ id: z.string(), title: z.string() })];
const notes = ({ db }) => db.from("test_notes");
const read = async (scope, id) =>
  (await unwrap(notes(scope).select(COLUMNS).eq("id", id).maybeSingle())) ?? Promise.reject(notFoundError("note"));

const OPERATIONS = {
  GET: operation({ method: "get", access: "test_notes:read", output }, (scope, { id }) => read(scope, id)),
  POST: operation(
    { method: "post", access: "test_notes:write", input, output, creates: true },
    (scope, { input, once }) =>
      insertOnce(
        notes(scope)
          .insert({ ...input, ...once, workspace_id: scope.workspaceId })
          .select(COLUMNS)
          .single(),
        once && notes(scope).select(COLUMNS).match(once).maybeSingle(),
      ),
  ),
  PATCH: operation(
    { method: "patch", access: "test_notes:write", input, output },
    async (scope, { id, input, ifMatch }) => {
      const { version } = await ifMatch(() => read(scope, id));
      const saved = await unwrap(notes(scope).update(input).match({ id, version }).select(COLUMNS).maybeSingle());
      return saved ?? Promise.reject(new AppError(409, "Changed."));
    },
  ),
};

async function call({ secret }, method, { id, json, headers } = {}) {
  const request = new NextRequest(`${process.env.APP_URL}/api/v1/notes`, {
    method,
    body: JSON.stringify(json),
    headers: { authorization: `Bearer ${secret}`, "content-type": "application/json", ...headers },
  });
  const response = await apiRoute(OPERATIONS[method])(request, { params: Promise.resolve({ id }) });
  return { status: response.status, headers: response.headers, body: await response.json() };
}

test("errors are problem documents that name the field, the scope or the limit", async () => {
  const user = await makeUser();
  const key = await addKey(user);
  const { headers, body } = await call(key, "POST", { json: { title: 1, workspace_id: "x" } });
  expect(headers.get("content-type")).toContain("application/problem+json");
  expect(body.errors.map(({ field }) => field).sort()).toEqual(["title", "workspace_id"]);
  expect((await call(key, "POST", { json: { title: "x".repeat(1_100_000) } })).status).toBe(413);
  expect((await call(key, "GET", { id: (await makeNote(await makeUser())).id })).status).toBe(404);
  expect((await call(await addKey(user, ["test_notes:read"]), "POST", { json: { title: "x" } })).body).toMatchObject({
    status: 403,
    detail: expect.stringContaining("test_notes:write"),
  });
});

test("an answer holds its output's fields and no more, and a key with an earlier prefix works", async () => {
  const user = await makeUser();
  const [{ keyId }, { id }, secret] = [await addKey(user), await makeNote(user), `earlier_${crypto.randomUUID()}`];
  await sql("update private.api_secrets set hash = $2 where api_key_id = $1", keyId, sha256(secret));
  expect((await call({ secret }, "GET", { id })).body).toEqual({ id, title: "A note" });
});

test("a key says so when its team has closed to it", async () => {
  const user = await makeUser();
  const [key, { id }] = [await addKey(user), await makeNote(user)];
  await sql("update workspaces set requires_second_factor = true where id = $1", user.workspace);
  expect((await call(key, "GET", { id })).body).toMatchObject({
    status: 403,
    detail: expect.stringContaining("second factor"),
  });
});

test("If-Match prevents lost updates, and Idempotency-Key repeated rows", async () => {
  const key = await addKey(await makeUser());
  const create = (title) => call(key, "POST", { json: { title }, headers: { "idempotency-key": "one" } });
  const made = await times(8, () => create("Once"));
  expect(new Set(made.map(({ status, body }) => `${status} ${body.id}`)).size).toBe(1);
  expect((await create("Other")).body.errors[0].field).toBe("Idempotency-Key");

  const { id } = made[0].body;
  const headers = { "if-match": (await call(key, "GET", { id })).headers.get("etag") };
  const writes = await times(4, (n) => call(key, "PATCH", { id, json: { title: `${n}` }, headers }));
  expect(writes.map(({ status }) => status).sort()).toEqual([200, 412, 412, 412]);
});
