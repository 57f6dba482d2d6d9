import { expect, test } from "vitest";
import { connectedTeam } from "@/supabase/tests/features/sso";
import { sql } from "@/tests/support/data";
import { config } from "../../config";
import { serve } from "../../guard/route";
import { serveScim } from "./serve";

test("a directory's query is bounded in its filter's length, its attributes and its page", async () => {
  const { scimToken, workspace } = await connectedTeam();
  async function list(query) {
    const request = new Request(`${process.env.APP_URL}/api/scim/v2/Users?${new URLSearchParams(query)}`, {
      headers: { authorization: `Bearer ${scimToken}` },
    });
    return (await serve(request, () => serveScim(request))).json();
  }
  const wide = (count) => Array(count).fill("id pr").join(" or ");
  const deep = (count) => `${"not (".repeat(count)}id pr${")".repeat(count)}`;
  for (const filter of [wide(10), deep(10)]) expect((await list({ filter })).Resources).toBeInstanceOf(Array);
  for (const filter of [wide(250), deep(350), "workspace.members pr"])
    expect((await list({ filter })).scimType).toBe("invalidFilter");

  await sql(
    `insert into private.scim_users (workspace_id, user_name, address)
     select $1, n || '@example.test', n || '@example.test' from generate_series(0, $2) n`,
    workspace,
    config.sso.scimPageSize,
  );
  expect((await list({ count: 1_000_000 })).Resources).toHaveLength(config.sso.scimPageSize);
});
