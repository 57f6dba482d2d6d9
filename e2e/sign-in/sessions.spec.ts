import { randomUUID } from "node:crypto";
import { expect, test } from "@playwright/test";
import { config } from "@/lib/config";
import { sha256 } from "@/lib/security/tokens";
import { asTenant } from "@/supabase/tests/probe";
import { insert, letTimePass, sql, times } from "@/tests/support/data";
import { act, http, isSignedIn } from "../support/http";
import { isPublic, PAGES, pathTo } from "../support/paths";
import { anotherSession, cookieFor, giveAuthenticator, makeAdmin, makePerson, PASSWORD } from "../support/people";

const areSignedIn = (...sessions) => Promise.all(sessions.map(isSignedIn));

test("the server takes only a cookie that it made, for a session that the database holds for that user", async () => {
  const [user, other] = [await makePerson(), await makePerson()];
  const refused = {
    "the session's id alone": user.sessionId,
    "another key": await cookieFor(user, randomUUID()),
    "no such session": await cookieFor({ ...user, sessionId: randomUUID() }),
    "someone else's session": await cookieFor({ ...user, sessionId: other.sessionId }),
  };
  for (const [what, cookie] of Object.entries(refused)) expect(await isSignedIn({ cookie }), what).toBe(false);
  expect(await isSignedIn(user)).toBe(true);
});

test("signing in, giving the second factor and re-authenticating each make a new cookie, and end the one before", async () => {
  const user = await makePerson();
  const app = await giveAuthenticator(user);
  const pending = await act("signIn", { email: user.email, password: PASSWORD }, { as: user });
  expect(await isSignedIn(user)).toBe(false);
  const whole = await act("confirmCode", { code: app() }, { as: pending });
  expect(await areSignedIn(pending, whole)).toEqual([false, true]);
  const confirmed = await act("confirmPassword", { password: PASSWORD }, { as: whole });
  expect(await areSignedIn(user, pending, whole, confirmed)).toEqual([false, false, false, true]);
});

test("suspending an account or deleting it ends all of its sessions", async () => {
  const admin = await makeAdmin();
  for (const close of [
    ({ id }) => act("suspendUser", { id, suspended: "true" }, { as: admin }),
    (as) => act("deleteAccount", { email: as.email }, { as }),
  ]) {
    const user = await makePerson();
    const sessions = [user, await anotherSession(user)];
    expect(await areSignedIn(...sessions)).toEqual([true, true]);
    await close(user);
    expect(await areSignedIn(...sessions)).toEqual([false, false]);
    expect(await sql("select from sessions where user_id = $1", user.id)).toEqual([]);
  }
});

test("a user sees their sessions, and ends one or all of the others only after proving who they are again", async () => {
  const user = await makePerson();
  const [phone, tablet] = await times(2, (n) => anotherSession(user, { device: `Device number ${n}` }));
  await letTimePass(user);
  const listed = await (await http("/account/sessions", { as: user })).text();
  for (const n of [0, 1]) expect(listed).toContain(`Device number ${n}`);
  for (const which of [{ id: phone.sessionId }, {}])
    expect((await act("endOtherSessions", which, { as: user })).redirect).toMatch(/^\/confirm/);
  expect(await areSignedIn(phone, tablet)).toEqual([true, true]);

  const as = await act("confirmPassword", { password: PASSWORD }, { as: user });
  await act("endOtherSessions", { id: phone.sessionId }, { as });
  expect(await areSignedIn(phone, tablet)).toEqual([false, true]);
  await act("endOtherSessions", {}, { as });
  expect(await areSignedIn(tablet, as)).toEqual([false, true]);
});

test("after a few wrong guesses at a mailed code, even the right one is refused", async () => {
  const [right, wrong] = ["1", "2"].map((digit) => digit.repeat(config.emailCodeDigits));
  async function statusAfter(guesses) {
    const as = await anotherSession(await makePerson(), { pending: "email_code" });
    await insert("private.email_codes", { session_id: as.sessionId, hash: sha256(right), expires_at: "infinity" });
    await times(guesses, () => act("confirmCode", { code: wrong }, { as }));
    return (await act("confirmCode", { code: right }, { as })).status;
  }
  expect([await statusAfter(1), await statusAfter(config.rateLimits.guessesByAccount.max)]).toEqual([303, 429]);
});

test("every page that needs a session offers to sign out", async () => {
  const as = await asTenant(await makeAdmin());
  const lacking = [];
  for (const route of PAGES.filter((route) => !isPublic(route) || route.endsWith("/consent"))) {
    const answer = await http(await pathTo(route, as), { as });
    if (answer.status === 200 && !/Sign out<\//.test(await answer.text())) lacking.push(route);
  }
  expect(lacking).toEqual([]);
});
