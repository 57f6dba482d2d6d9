// What real assistants do that a tidy client would not.
import { serve } from "@/tests/stand-ins/server";
import { addKey, sql, times } from "@/tests/support/data";
import { connectWith } from "@/tests/support/mcp";
import { expect, test } from "../support/fixtures";
import { http } from "../support/http";
import { makePerson, newAddress } from "../support/people";
import { approved, ask, CALLBACK, register, send, visit } from "./apps";

async function connected() {
  const { client_id, redeem } = await approved();
  const refresh = async ({ refresh_token }, headers?) => {
    const body = new URLSearchParams({ grant_type: "refresh_token", client_id, refresh_token });
    return (await http("/api/oauth/token", { method: "POST", body, headers })).json();
  };
  const wait = (seconds) =>
    sql(
      "update private.api_secrets set spent_at = spent_at - make_interval(secs => $2) where api_key_id in (select id from api_keys where client_id = $1)",
      client_id,
      seconds,
    );
  return { first: await redeem(), refresh, wait };
}
const works = async ({ access_token }) => (await send(access_token)).status === 200;

test("a refresh whose answer was lost on a slow link is served again for a minute, as are parallel ones", async () => {
  const { first, refresh, wait } = await connected();
  for (const tokens of await times(3, () => refresh(first))) expect(await works(tokens)).toBe(true);
  await wait(50);
  expect(await works(await refresh(await refresh(first)))).toBe(true);
});

test("after that minute a spent token is refused, and ends the grant only from another network", async () => {
  const { first, refresh, wait } = await connected();
  const [one, other] = await times(2, () => refresh(first));
  const next = await refresh(one);
  await wait(61);
  for (const spent of [first, one, other]) expect((await refresh(spent)).error).toBe("invalid_grant");
  expect(await works(next)).toBe(true);
  expect((await refresh(other, { "x-forwarded-for": newAddress() })).error).toBe("invalid_grant");
  expect(await works(next)).toBe(false);
});

test("a hosted assistant's origin is let in, and no tool's schema has a pattern", async () => {
  const key = await addKey(await makePerson());
  const from = async (origin) => (await send(key.secret, { headers: { origin } })).status;
  expect([await from("https://claude.ai"), await from("https://claude.ai.example.test")]).toEqual([200, 403]);
  const { client, tools } = await connectWith(key);
  expect(JSON.stringify(tools)).not.toContain('"pattern"');
  await client.close();
});

test("a popup keeps its opener through sign-in and consent, and no other page allows that", async () => {
  const policyOf = async (path) => (await http(path)).headers.get("cross-origin-opener-policy");
  const { path } = await ask();
  const { to } = await visit({ path });
  for (const page of [
    path,
    to,
    `/sign-in?next=${encodeURIComponent(to)}`,
    `/two-factor?next=${encodeURIComponent(to)}`,
  ])
    expect(await policyOf(page), page).toBe("unsafe-none");
  for (const page of ["/sign-in", `/account?next=${encodeURIComponent(to)}`])
    expect(await policyOf(page), page).toBe("same-origin");
});

test("the last good copy of a client's document serves while its host fails, and not once it is withdrawn", async () => {
  let status;
  const host = await serve((_request, url) =>
    Response.json({ client_id: url.href, redirect_uris: [CALLBACK] }, { status }),
  );
  const begun = [];
  for (status of [503, 200, 503, 403, 404, 503])
    begun.push(Boolean((await visit(await ask({ client_id: `${host.url}/app` }))).request));
  await host.stop();
  expect(begun).toEqual([false, true, true, true, false, false]);
});

test("an app that registered for the code grant cannot start the device flow", async () => {
  const body = new URLSearchParams({ client_id: (await register()).client_id });
  expect(await (await http("/api/oauth/device", { method: "POST", body })).json()).toMatchObject({
    error: "unauthorized_client",
  });
});
