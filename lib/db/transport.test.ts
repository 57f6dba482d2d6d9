import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { withClient } from "@/scripts/db/connect";
import { serve } from "@/tests/stand-ins/server";
import { cases, startTeam } from "@/tests/support/cases";
import { transport } from "./transport";

test("a write that outlasts the database's own limit is rolled back, and says so", { timeout: 40_000 }, async () => {
  const { scope, add } = await startTeam();
  const { id } = await add("Before");
  await withClient(process.env.DATABASE_URL, async (sql) => {
    await sql.query(`begin; select from test_cases where id = '${id}' for update`);
    await expect(cases.update(scope, id, { title: "After" })).rejects.toThrow("nothing was changed");
  });
  expect(await cases.update(scope, id, { done: true })).toMatchObject({ title: "Before", version: 2 });
});

test("Storage gets a real Response, and the Data API one with all that its client reads", async ({
  onTestFinished,
}) => {
  const server = await serve(() => Response.json({ a: 1 }));
  onTestFinished(server.stop);
  expect(await transport(`${server.url}/storage/v1/object/x`)).toBeInstanceOf(Response);

  const client = readFileSync("node_modules/@supabase/postgrest-js/dist/index.mjs", "utf8");
  const read = [...client.matchAll(/\b(?:res|response)(?:\$\d)?\.(\w+)/g)].map(([, name]) => name);
  const [answer, ofResponse] = [
    await transport(`${server.url}/rows`),
    read.filter((name) => name in Response.prototype),
  ];
  expect(ofResponse).toContain("text");
  expect(ofResponse.filter((name) => !(name in answer))).toEqual([]);
  expect([answer.headers.get("Content-Type"), await answer.text()]).toEqual(["application/json", '{"a":1}']);
});
