import { config } from "@/lib/config";
import { addKey, sql } from "@/tests/support/data";
import { conformance, connectWith } from "@/tests/support/mcp";
import { expect, test } from "../support/fixtures";
import { http } from "../support/http";
import { makePerson } from "../support/people";
import { send } from "./apps";

// docs/mcp.md says why the others do not apply.
for (const scenario of ["server-initialize", "ping", "tools-list", "dns-rebinding-protection"]) {
  test(`the conformance scenario ${scenario} passes`, async () => {
    const passed = await conformance(scenario, await addKey(await makePerson()));
    expect(passed).toMatchObject({ code: 0, output: expect.stringMatching(/Passed: ([1-9])\/\1, 0 failed/) });
  });
}

test("every operation of the API but an upload is a tool, with the same fields", async () => {
  const user = await makePerson();
  const [{ key_scopes }] = await sql("select key_scopes()");
  const { tools, call } = await connectWith(await addKey(user, key_scopes));
  // A tool publishes no patterns, since some model providers refuse them.
  const document = JSON.parse(await (await http("/api/v1/openapi.json")).text(), (name, value) =>
    name === "pattern" && typeof value === "string" ? undefined : value,
  );
  const operations = Object.values(document.paths).flatMap(Object.values);
  const plain = operations.filter(({ requestBody }) => !requestBody?.content["multipart/form-data"]);
  expect(Object.keys(tools).sort()).toEqual(plain.map(({ operationId }) => operationId).sort());
  for (const { operationId, requestBody } of plain)
    expect(tools[operationId].inputSchema.properties).toMatchObject(
      requestBody?.content["application/json"].schema.properties ?? {},
    );
  expect((await call("getMe")).workspace.id).toBe(user.workspace);
});

test("a cookie is ignored, and the 401 points at the protected-resource metadata", async () => {
  const { status, headers } = await send(undefined, { as: await makePerson() });
  const address = /^Bearer resource_metadata="(.*)"$/.exec(headers.get("www-authenticate"))[1];
  expect([status, await (await http(address)).json()]).toMatchObject([
    401,
    { resource: `${process.env.APP_URL}/api/mcp`, authorization_servers: [process.env.APP_URL] },
  ]);
  expect((await send("wrong")).headers.get("www-authenticate")).toContain('error="invalid_token"');
});

test("a browser may call only from our origin or a listed one, which can also discover and sign in", async () => {
  const { secret } = await addKey(await makePerson());
  const from = async (origin) => (await send(secret, { headers: { origin } })).status;
  expect(await Promise.all(["https://other.test", "null", "https://allowed.test"].map(from))).toEqual([403, 403, 200]);
  const wellKnown = ["protected-resource", "authorization-server"].map((name) => `/.well-known/oauth-${name}`);
  for (const path of ["/api/mcp", "/api/oauth/register", "/api/oauth/token", "/api/oauth/revoke", ...wellKnown]) {
    const allowed = async (origin) =>
      (await http(path, { method: "OPTIONS", headers: { origin } })).headers.get("access-control-allow-origin");
    expect([await allowed("https://allowed.test"), await allowed("https://other.test")], path).toEqual([
      "https://allowed.test",
      null,
    ]);
  }
});

test("calls share their key's limit, which no batch gets round, and no stream stays open", async () => {
  const key = await addKey(await makePerson());
  expect((await send(key.secret, { body: [{ jsonrpc: "2.0", id: 1, method: "ping" }] })).status).toBe(400);
  expect((await http("/api/mcp", { headers: { authorization: `Bearer ${key.secret}` } })).status).toBe(405);
  await expect((await connectWith(key)).client.listen({ toolsListChanged: true })).rejects.toThrow(/limit/i);
  await sql("select count_hit($1, 60, 600)", `api:${key.keyId}`);
  const { status, headers } = await send(key.secret);
  expect([status, Number(headers.get("retry-after")) > 0]).toEqual([429, true]);
});

test("a message that is too large is refused", async () => {
  const { secret } = await addKey(await makePerson());
  const body = { jsonrpc: "2.0", id: 1, method: "ping", params: { more: "x".repeat(config.api.bodyMaxBytes) } };
  expect((await send(secret, { body })).status).toBe(413);
});
