import { brand } from "@/lib/brand";
import { addKey, sql, value } from "@/tests/support/data";
import { click, expect, see, test } from "../support/fixtures";
import { api, builtPaths, http } from "../support/http";
import { addressOf } from "../support/paths";
import { makePerson, submit } from "../support/people";

test("a key is made, shown once, used, rolled with an overlap, and revoked", async ({ page, user }) => {
  await page.goto(`/w/${user.workspace}/settings/api-keys`);
  for (const box of await page.getByRole("checkbox").all()) await box.uncheck();
  await page.getByLabel("test_notes:read").check();
  await submit(page, { name: "Script" });
  const first = { secret: await page.getByTestId("secret").textContent() };
  expect(first.secret.startsWith(brand.keyPrefix)).toBe(true);
  expect((await api(first, "GET", "/me")).body).toMatchObject({
    user: { id: user.id },
    workspace: { id: user.workspace },
    permissions: ["test_notes:read"],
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

test("each operation of the OpenAPI document has a route, a name of its own and its path's parameters", async () => {
  const { paths } = await (await http("/api/v1/openapi.json")).json();
  const names = [];
  for (const [path, methods] of Object.entries(paths))
    for (const [method, { operationId, parameters = [] }] of Object.entries(methods)) {
      expect((await api({}, method.toUpperCase(), path)).status, `${method} ${path}`).toBe(401);
      const declared = parameters.filter((parameter) => parameter.in === "path").map(({ name }) => `{${name}}`);
      expect(declared, path).toEqual(path.match(/{\w+}/g) ?? []);
      names.push(operationId);
    }
  expect(names).toEqual([...new Set(names)]);
});

test("neither a cookie nor a key in the URL signs in", async () => {
  const user = await makePerson();
  expect((await http(`/api/v1/me?access_token=${(await addKey(user)).secret}`, { as: user })).status).toBe(401);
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
    (await http("/api/v1/me", { method: "OPTIONS", headers: { origin } })).headers.get("access-control-allow-origin");
  expect([await allowed("https://allowed.test"), await allowed("https://other.test")]).toEqual([
    "https://allowed.test",
    null,
  ]);
  for (const origin of ["https://allowed.test.other.test", "https://notallowed.test", "http://allowed.test", "null"])
    expect(await allowed(origin), origin).toBeNull();

  for (const entry of builtPaths("route")) {
    const path = addressOf(entry);
    for (const method of ["OPTIONS", "GET", "POST"]) {
      const { headers } = await http(path, { method, headers: { origin: "https://other.test" } });
      expect(headers.get("access-control-allow-origin"), `${method} ${path}`).toBeNull();
    }
  }
});
