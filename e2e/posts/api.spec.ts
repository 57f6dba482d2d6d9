import { addKey, times } from "@/tests/support/data";
import { expect, test } from "../support/fixtures";
import { api, fileForm, http, pdfOf } from "../support/http";
import { makePerson } from "../support/people";

test("a client that follows the OpenAPI document makes, changes, lists and deletes a post", async () => {
  const { paths } = await (await http("/api/v1/openapi.json")).json();
  const { secret } = await addKey(await makePerson());
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { operationId }]) => ({ operationId, method: method.toUpperCase(), path })),
  );
  async function call(name, { id, query, json, form } = {}) {
    const { method, path } = operations.find(({ operationId }) => operationId === name);
    const response = await http(`/api/v1${path.replace("{id}", id)}?${new URLSearchParams(query)}`, {
      method,
      body: form ?? JSON.stringify(json),
      headers: { "X-API-Key": secret, ...(json && { "content-type": "application/json" }) },
    });
    return response.status === 204 ? null : response.json();
  }

  const { id } = await call("createPost", { json: { title: "First" } });
  await call("createPost", { json: { title: "Second" } });
  expect(await call("updatePost", { id, json: { body: "Café" } })).toMatchObject({ title: "First", version: 2 });
  expect((await call("publishPost", { id })).status).toBe("published");
  expect((await call("unpublishPost", { id })).status).toBe("draft");
  expect((await call("attachFile", { id, form: fileForm(pdfOf(50)) })).type).toBe("application/pdf");
  expect((await call("listPosts", { query: { q: "cafe" } })).data).toMatchObject([{ id }]);
  const { next_cursor } = await call("listPosts", { query: { limit: 1 } });
  expect(await call("listPosts", { query: { cursor: next_cursor } })).toMatchObject({
    data: [{ title: "Second" }],
    next_cursor: null,
  });
  expect(await call("deletePost", { id })).toBeNull();
  expect((await call("getPost", { id })).status).toBe(404);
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
