import { NextRequest } from "next/server";
import { expect, test } from "vitest";
import { z } from "zod";
import { addKey, makeMember, makeNote, makeTeam, makeUser, sql, times } from "@/tests/support/data";
import { config } from "../config";
import { unwrap } from "../db/result";
import { apiRoute, operation } from "./api";

async function start(onlyQueries?) {
  const owner = await makeUser();
  const workspace = await makeTeam(owner);
  const user = { ...(await makeMember(workspace, "editor")), workspace };
  await makeNote(user);
  const [{ keyId, secret }, read] = [await addKey(user), []];
  const spec = {
    method: "get",
    path: "/notes",
    summary: "List",
    access: "test_notes:read",
    output: z.unknown(),
    onlyQueries,
  };
  const GET = apiRoute(
    operation(spec, async ({ db }, { caller }) => {
      const { length } = await unwrap(db.from("test_notes").select("id"));
      read.push(length);
      return { length, name: caller.name };
    }),
  );
  const get = () =>
    GET(new NextRequest(`${process.env.APP_URL}/api/v1/notes`, { headers: { "x-api-key": secret } }), {});
  expect((await get()).status).toBe(200);
  return { get, read, keyId };
}

test.each([
  ["is revoked", "delete from api_keys where id = $1", 401],
  ["loses its scope", "update api_keys set scopes = '{test_cases:read}' where id = $1", 403],
  [
    "is in a suspended workspace",
    "update workspaces set suspended_at = now() where id = (select workspace_id from api_keys where id = $1)",
    403,
  ],
])("a key that %s is refused at once, and its early read finds nothing", async (_what, change, status) => {
  const { get, read, keyId } = await start(true);
  await sql(change, keyId);
  expect([(await get()).status, (await get()).status]).toEqual([status, status]);
  await expect.poll(() => read).toEqual([1, 0]);
});

test("an operation that does not say `onlyQueries` never runs for a key that has ended", async () => {
  const { get, read, keyId } = await start();
  await sql("delete from api_keys where id = $1", keyId);
  expect((await get()).status).toBe(401);
  await sql("select pg_sleep(0.2)");
  expect(read).toEqual([1]);
});

test("an answer is never made from what a key was before", async () => {
  const { get, keyId } = await start(true);
  await sql("update api_keys set name = 'Renamed' where id = $1", keyId);
  expect(await (await get()).json()).toEqual({ length: 1, name: "Renamed" });
});

test("the rate limit is exact, and a request past it costs no query", async () => {
  const { get, read, keyId } = await start(true);
  await sql(
    "update private.rate_limits set hits = $2 where key = 'api:' || $1",
    keyId,
    config.rateLimits.apiKey.max - 6,
  );
  await get();
  const statuses = await times(20, async () => (await get()).status);
  expect(statuses.filter((status) => status === 200)).toHaveLength(5);
  // The five that were read early need not be the five that were let in.
  expect(read.length).toBeLessThanOrEqual(2 + 10);
  const before = read.length;
  await times(5, get);
  expect(read).toHaveLength(before);
});
