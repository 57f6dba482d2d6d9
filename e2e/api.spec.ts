import { Validator } from "@seriousme/openapi-schema-validator";
import { OpenAPIClientAxios } from "openapi-client-axios";
import { addKey, makePost, sql, times, value } from "@/tests/support/data";
import { click, expect, see, test } from "./support/fixtures";
import { api, fileForm, http, pdfOf } from "./support/http";
import { makePerson, submit } from "./support/people";

test("a key is made, shown once, used, rolled with an overlap, and revoked", async ({ page, user }) => {
  await page.goto(`/w/${user.workspace}/settings/api-keys`);
  await submit(page, { name: "Script" });
  const first = { secret: await page.getByTestId("secret").textContent() };
  expect((await api(first, "GET", "/me")).body).toMatchObject({
    user: { id: user.id },
    workspace: { id: user.workspace },
    permissions: ["posts:read"],
  });
  expect((await api(first, "POST", "/posts", { title: "x" })).body).toMatchObject({
    status: 403,
    detail: expect.stringContaining("posts:write"),
  });
  expect(await value("select (expires_at - created_at)::text from api_keys where user_id = $1", user.id)).toBe(
    "90 days",
  );

  await page.reload();
  await see(page, "last used just now");
  expect(await page.content()).not.toContain(first.secret);
  await click(page, "Roll");
  await click(page, "Roll key");
  const second = { secret: await page.getByTestId("secret").textContent() };
  const statuses = () => Promise.all([first, second].map(async (key) => (await api(key, "GET", "/me")).status));
  expect(await statuses()).toEqual([200, 200]);
  await click(page, "Done");
  await click(page, "Revoke");
  await click(page, "Revoke access");
  await sql("update api_keys set expires_at = expires_at - interval '1 day' where user_id = $1", user.id);
  await expect.poll(statuses).toEqual([401, 401]);
});

test("the document is valid OpenAPI, and a client generated from it drives the API", async () => {
  const definition = await (await http("/api/v1/openapi.json")).json();
  expect(await new Validator().validate(definition)).toEqual({ valid: true });
  const headers = { "X-API-Key": (await addKey(await makePerson())).secret };
  const client = await new OpenAPIClientAxios({ definition, axiosConfigDefaults: { headers, proxy: false } }).init();

  const { id } = (await client.createPost(null, { title: "First" })).data;
  await client.createPost(null, { title: "Second" });
  expect((await client.updatePost(id, { body: "Café" })).data).toMatchObject({ title: "First", version: 2 });
  expect((await client.publishPost(id)).data.status).toBe("published");
  expect((await client.unpublishPost(id)).data.status).toBe("draft");
  expect((await client.attachFile(id, fileForm(pdfOf(50)))).data.type).toBe("application/pdf");
  expect((await client.listPosts({ q: "cafe" })).data.data).toMatchObject([{ id }]);
  const { next_cursor } = (await client.listPosts({ limit: 1 })).data;
  expect((await client.listPosts({ cursor: next_cursor })).data).toMatchObject({
    data: [{ title: "Second" }],
    next_cursor: null,
  });
  expect((await client.deletePost(id)).status).toBe(204);
  await expect(client.getPost(id)).rejects.toMatchObject({ status: 404 });
});

test("errors are problem documents that name the field, and neither a cookie nor a URL signs in", async () => {
  const user = await makePerson();
  const key = await addKey(user);
  const { headers, body } = await api(key, "POST", "/posts", { title: 1, workspace_id: "x" });
  expect(headers.get("content-type")).toContain("application/problem+json");
  expect(body.errors.map(({ field }) => field).sort()).toEqual(["title", "workspace_id"]);
  expect((await api(key, "POST", "/posts", { title: "x".repeat(1_100_000) })).status).toBe(413);
  expect((await api(key, "GET", `/posts/${(await makePost(await makePerson())).id}`)).status).toBe(404);
  expect((await http(`/api/v1/me?access_token=${key.secret}`, { as: user })).status).toBe(401);
});

test("If-Match prevents lost updates, and Idempotency-Key repeated posts", async () => {
  const key = await addKey(await makePerson());
  const create = (title) => api(key, "POST", "/posts", { title }, { "idempotency-key": "one" });
  const made = await times(8, () => create("Once"));
  expect(new Set(made.map(({ status, body }) => `${status} ${body.id}`)).size).toBe(1);
  expect((await create("Other")).body.errors[0].field).toBe("Idempotency-Key");

  const path = `/posts/${made[0].body.id}`;
  const tag = { "if-match": (await api(key, "GET", path)).headers.get("etag") };
  const writes = await times(4, (n) => api(key, "PATCH", path, { title: `${n}` }, tag));
  expect(writes.map(({ status }) => status).sort()).toEqual([200, 412, 412, 412]);
  expect((await api(key, "DELETE", path, undefined, tag)).status).toBe(412);
  expect(
    (
      await api(key, "DELETE", path, undefined, {
        "if-match": writes.find(({ status }) => status === 200).headers.get("etag"),
      })
    ).status,
  ).toBe(204);
});

test("each key has its own limit, and is told of it", async () => {
  const user = await makePerson();
  const [key, other] = [await addKey(user), await addKey(user)];
  expect((await api(key, "GET", "/me")).headers.get("ratelimit")).toMatch(/^"key";r=599;t=\d+$/);
  await sql("select count_hit($1, 60, 599)", `api:${key.keyId}`);
  const { status, headers } = await api(key, "GET", "/me");
  expect([status, Number(headers.get("retry-after")) > 0, (await api(other, "GET", "/me")).status]).toEqual([
    429,
    true,
    200,
  ]);
});

test("CORS answers listed origins only", async () => {
  const allowed = async (origin) =>
    (await http("/api/v1/posts", { method: "OPTIONS", headers: { origin } })).headers.get(
      "access-control-allow-origin",
    );
  expect([await allowed("https://allowed.test"), await allowed("https://other.test")]).toEqual([
    "https://allowed.test",
    null,
  ]);
});
