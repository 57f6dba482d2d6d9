import { config } from "@/lib/config";
import { newEmail, sql, value } from "@/tests/support/data";
import { approvedDevice, oauthPost } from "../support/devices";
import { expect, test } from "../support/fixtures";
import { act, api, http } from "../support/http";
import { makePerson } from "../support/people";

const refresh = ({ refresh_token }) => oauthPost("token", { grant_type: "refresh_token", refresh_token });
const me = ({ access_token }) => api({ secret: access_token }, "GET", "/me");

test("an access token stays with its person when their address passes to someone else", async () => {
  const device = await approvedDevice();
  const { id, email } = device.user;
  await sql("update users set email = $2 where id = $1", id, newEmail());
  await makePerson({ email });
  expect((await me(device)).body.user.id).toBe(id);
  await sql("delete from users where id = $1", id);
  expect((await me(device)).status).toBe(401);
});

test("refreshing does not carry a grant past its whole lifetime", async () => {
  const device = await approvedDevice();
  const age = (seconds, columns) =>
    sql(
      `update api_keys set ${columns.map((name) => `${name} = ${name} - make_interval(secs => $2)`)} where user_id = $1`,
      device.user.id,
      seconds,
    );
  // As if it had been refreshed in time until a minute before the end.
  await age(config.deviceFlow.lifetimeSeconds - 60, ["created_at"]);
  const last = await refresh(device);
  expect((await me(last)).status).toBe(200);
  await age(61, ["created_at", "expires_at"]);
  expect([(await refresh(last)).error, (await me(last)).status]).toEqual(["invalid_grant", 401]);
});

test("a grant is listed under Sessions, where its person, and no stranger, ends its refresh and access tokens", async () => {
  const device = await approvedDevice();
  const id = await value("select id from api_keys where user_id = $1", device.user.id);
  const page = await (await http("/account/sessions", { as: device.user })).text();
  for (const part of ["Revoke tool?", id]) expect(page).toContain(part);

  await act("revokeApiKey", { id }, { as: await makePerson() });
  const next = await refresh(device);
  expect((await me(next)).status).toBe(200);
  await act("revokeApiKey", { id }, { as: device.user });
  expect([(await refresh(next)).error, (await me(next)).status]).toEqual(["invalid_grant", 401]);
});
