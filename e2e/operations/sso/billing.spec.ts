import { newDomain } from "@/supabase/tests/features/sso";
import { insert, sql } from "@/tests/support/data";
import { alertIn, expect, test } from "../../support/fixtures";
import { act } from "../../support/http";
import { samlTeam, signInWithSso, withProviders } from "./support";

withProviders();

test("a plan unlocks setting up, and its limit on members holds", async ({ openBrowser }) => {
  const { domain, owner, workspace } = await samlTeam();
  await insert("private.plans", {
    id: "free",
    name: "Free",
    limits: { members: 1, _unlocks: { sso: { label: "Single sign-on", has: false } } },
  });
  expect(await act("addDomain", { workspace, name: newDomain() }, { as: owner })).toMatchObject({
    status: 402,
    link: { label: "See the plans" },
  });
  const page = await openBrowser();
  await signInWithSso(page, `a@${domain}`);
  await expect(alertIn(page)).toContainText("as many members as its plan allows");
  expect(await sql("select from users where email = $1", `a@${domain}`)).toEqual([]);
  await sql("delete from private.plans");
});
