import { OpenAPIClientAxios } from "openapi-client-axios";
import { addKey, times } from "@/tests/support/data";
import { expect, test } from "../support/fixtures";
import { api, fileForm, http, pdfOf } from "../support/http";
import { makePerson } from "../support/people";

test("a client generated from the OpenAPI document drives the API", async () => {
  const definition = await (await http("/api/v1/openapi.json")).json();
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
