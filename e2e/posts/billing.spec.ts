// This file goes with either feature.
import { PLANS } from "@/lib/billing/plans";
import { startStripe } from "@/tests/stand-ins/stripe";
import { addKey, makePost, sql, times } from "@/tests/support/data";
import { expect, test } from "../support/fixtures";
import { act, api, fileForm, http } from "../support/http";
import { makePerson } from "../support/people";
import { startTestStack, switchTo } from "../support/stack";

test("a plan's limit on posts is shown, and holds at once, by API, in imports and from the trash", async () => {
  const stripe = await startStripe();
  const stack = await startTestStack(stripe.env);
  stack.own(stripe);
  const stop = switchTo(stack);
  try {
    const [as, max] = [await makePerson(), PLANS.free.limits.posts];
    const { workspace } = as;
    expect(await (await http("/pricing")).text()).toContain(`${max} posts`);
    const [key, trashed] = [await addKey(as), await makePost(as, { status: "trashed" })];
    await sql(
      "insert into posts (workspace_id, title) select $1, 'Post' from generate_series(1, $2)",
      workspace,
      max - 2,
    );
    const body = fileForm("title\nA\nB\nC", "a.csv");
    const { page } = await (await http(`/api/w/${workspace}/imports`, { as, method: "POST", body })).json();
    await act("startImport", { workspace, id: page.split("/").at(-1) }, { as });
    await expect.poll(async () => (await http(page, { as })).text()).toContain(`The Free plan allows ${max} posts`);

    const results = await times(10, () => api(key, "POST", "/posts", { title: "x" }));
    expect(results.map(({ status }) => status).sort()).toEqual([201, 201, ...Array(8).fill(402)]);
    expect((await act("restorePost", { workspace, id: trashed.id }, { as })).status).toBe(402);
  } finally {
    await stop();
  }
});
