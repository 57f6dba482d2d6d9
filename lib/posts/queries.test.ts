import { describe, expect, test } from "vitest";
import { dataApi, makeMember, makePost, makeTeam, makeUser, rpc, scopeOf, sql, times } from "@/tests/support/data";
import { getPost, insertPost, listPosts, removePost, updatePost } from "./queries";

test("2,501 posts with one timestamp are each listed exactly once", async () => {
  const user = await makeUser();
  await sql(
    "insert into posts (workspace_id, title) select $1, 'Post ' || n from generate_series(1, 2501) n",
    user.workspace,
  );
  const scope = await scopeOf(user);
  for (const q of [undefined, "post"]) {
    const ids = [];
    for (let cursor; cursor !== null;) {
      const { rows, next } = await listPosts(scope, { q, cursor });
      ids.push(...rows.map(({ id }) => id));
      cursor = next;
    }
    expect([ids.length, new Set(ids).size]).toEqual([2501, 2501]);
  }
});

test.each([3, 2100])(
  "a search that matches %i older posts gives them in each order, under a fork's policy too",
  async (count) => {
    const user = await makeUser();
    await sql(
      `insert into posts (workspace_id, title, status, created_at, updated_at)
     select $1, case when n <= $2 then 'Old ' else 'New ' end || n % 7, case n % 3 when 0 then 'trashed' else 'draft' end,
       now() + n / 2 * interval '1 second', now() - n / 2 * interval '1 second' from generate_series(1, $2::int + 100) n`,
      user.workspace,
      count,
    );
    const scope = await scopeOf(user);
    async function all(filter) {
      const found = [];
      for (let cursor, page; cursor !== null; cursor = page.next)
        found.push(...(page = await listPosts(scope, { ...filter, cursor }, 400)).rows);
      return found;
    }
    await sql(`create policy "Hides" on posts as restrictive for select to authenticated using (title <> 'Old 1')`);
    try {
      for (const filter of [{}, { sort: "created" }, { sort: "title" }, { status: "trashed" }])
        expect(await all({ ...filter, q: "old" })).toEqual(
          (await all(filter)).filter(({ title }) => title.startsWith("Old")),
        );
    } finally {
      await sql('drop policy "Hides" on posts');
    }
  },
);

describe("search", async () => {
  const user = await makeUser();
  const scope = await scopeOf(user);
  for (const title of [
    "Café crème",
    "東京都の天気",
    "Smith, John",
    "100% sure",
    "List<Invoice>",
    "C++ $5",
    'a"b,c',
    "Other",
  ])
    await makePost(user, { title, body: "" });

  test.each([
    ["invoice", ["List<Invoice>"]],
    ["5", ["C++ $5"]],
    ["CAFE", ["Café crème"]],
    ["cre\u0300m", ["Café crème"]],
    ["京都", ["東京都の天気"]],
    ["京東", []],
    ["Smith, John", ["Smith, John"]],
    ["100%", ["100% sure"]],
    ['a"b,c', ['a"b,c']],
    ["%", []],
    ["x),title.neq.(y | !z:* \\'", []],
  ])("for %s is plain text", async (q, titles) => {
    expect((await listPosts(scope, { q })).rows.map(({ title }) => title)).toEqual(titles);
  });

  test("checks the permission itself, since it runs outside RLS", async () => {
    expect(
      (await rpc(await makeUser(), "search_posts", { p_workspace_id: user.workspace, p_query: "cafe" })).status,
    ).toBe(404);
  });
});

test("a scope that wrongly names another's workspace still reaches nothing", async () => {
  const post = await makePost(await makeUser());
  const scope = await scopeOf(await makeUser(), post.workspace_id);
  expect((await listPosts(scope, {})).rows).toEqual([]);
  await expect(getPost(scope, post.id)).rejects.toMatchObject({ status: 404 });
  await expect(updatePost(scope, post.id, { title: "Mine" })).rejects.toMatchObject({ status: 404 });
  await expect(removePost(scope, post.id)).rejects.toMatchObject({ status: 404 });
  await expect(insertPost(scope, { title: "Planted", body: "" })).rejects.toMatchObject({ status: 403 });
});

test("an editor changes and deletes their own posts only", async () => {
  const owner = await makeUser();
  const workspace = await makeTeam(owner);
  const scope = await scopeOf(await makeMember(workspace, "editor"), workspace);
  const [own, other] = [await insertPost(scope, { title: "Own", body: "" }), await makePost({ ...owner, workspace })];
  expect((await updatePost(scope, own.id, { title: "Changed" })).title).toBe("Changed");
  await expect(removePost(scope, own.id)).rejects.toMatchObject({ status: 409 });
  await updatePost(scope, own.id, { status: "trashed" });
  await removePost(scope, own.id);
  await expect(updatePost(scope, other.id, { title: "x" })).rejects.toThrow("posts:manage");
  await sql("update posts set status = 'trashed' where id = $1", other.id);
  await expect(removePost(scope, other.id)).rejects.toThrow("posts:manage");
});

test("of ten saves over one version, one wins", async () => {
  const user = await makeUser();
  const [scope, post] = [await scopeOf(user), await makePost(user)];
  const results = await times(10, (n) =>
    updatePost(scope, post.id, { title: `${n}` }, 1).then(
      () => 200,
      (error) => error.status,
    ),
  );
  expect(results.sort()).toEqual([200, ...Array(9).fill(409)]);
});

test("the database itself deletes only from the trash, and lets a post leave it only as a draft", async () => {
  const user = await makeUser();
  const [live, trashed] = [await makePost(user), await makePost(user, { status: "trashed" })];
  const change = async (changes) => (await dataApi(user, "PATCH", `posts?id=eq.${trashed.id}`, changes)).status;
  await dataApi(user, "DELETE", `posts?id=eq.${live.id}`);
  expect(await sql("select from posts where id = $1", live.id)).toHaveLength(1);
  expect([
    await change({ status: "published" }),
    await change({ body: "x" }),
    await change({ status: "draft" }),
  ]).toEqual([409, 409, 204]);
});
