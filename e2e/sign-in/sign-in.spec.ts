import { makeTeam, newEmail, sql, times, value } from "@/tests/support/data";
import { alertIn, click, expect, see, test } from "../support/fixtures";
import { act, http, isSignedIn } from "../support/http";
import { mailTo } from "../support/mail";
import { COOKIE, cookieIn, makePerson, NEW_PASSWORD, newAddress, PASSWORD, signIn, submit } from "../support/people";

test("a wrong password and an unknown address get one message, and keep the address but not the password", async ({
  openBrowser,
}) => {
  const page = await openBrowser(undefined, { javaScriptEnabled: false });
  for (const { email } of [await makePerson(), { email: newEmail() }]) {
    await signIn(page, { email }, "not the password");
    await expect(alertIn(page)).toHaveText("The email address or the password is wrong.");
    await expect(page.getByLabel("Email")).toHaveValue(email);
    await expect(page.getByLabel("Password")).toHaveAttribute("type", "password");
    expect(await page.content()).not.toContain("not the password");
  }
});

test("signing in returns to the page asked for, and never to another site", async ({ page }) => {
  const user = await makePerson();
  await signIn(page, user, PASSWORD, "/account?x=1");
  await expect(page).toHaveURL("/account?x=1");
  expect((await page.context().cookies()).find(({ name }) => name === COOKIE)).toMatchObject({
    httpOnly: true,
    sameSite: "Lax",
  });
  expect((await act("signIn", { email: user.email, password: PASSWORD, next: "//other.test" })).redirect).toBe(
    "/dashboard",
  );
});

test("a copy of the cookie is refused after sign-out", async ({ page, user }) => {
  await page.goto("/dashboard");
  expect(await isSignedIn(user)).toBe(true);
  await click(page, "Sign out");
  await see(page, "You are signed out.");
  expect(await cookieIn(page)).toBeUndefined();
  expect(await isSignedIn(user)).toBe(false);
});

test("signing out at NextAuth's own endpoint ends the session too, and is recorded", async () => {
  const user = await makePerson();
  const csrf = await http("/api/auth/csrf");
  const cookie = [...csrf.headers.getSetCookie().map((line) => line.split(";")[0]), `${COOKIE}=${user.cookie}`].join(
    "; ",
  );
  expect(await isSignedIn(user)).toBe(true);
  await http("/api/auth/signout", {
    method: "POST",
    headers: { cookie },
    body: new URLSearchParams(await csrf.json()),
  });
  expect(await isSignedIn(user)).toBe(false);
  expect(await sql("select from audit_events where user_id = $1 and action = 'session.ended'", user.id)).toHaveLength(
    1,
  );
});

test("a session ends after 24 idle hours, or after 7 days", async () => {
  for (const [column, shift] of [
    ["last_seen_at", "24 hours"],
    ["expires_at", "7 days"],
  ]) {
    const user = await makePerson();
    const session = await act("signIn", { email: user.email, password: PASSWORD });
    expect(await isSignedIn(session)).toBe(true);
    await sql(`update sessions set ${column} = ${column} - $2::interval where user_id = $1`, user.id, shift);
    expect(await isSignedIn(session)).toBe(false);
  }
});

test("a reset link survives a mail scanner, works once, and ends every session", async ({ page }) => {
  const user = await makePerson();
  await page.goto("/forgot-password");
  await submit(page, { email: user.email.toUpperCase() });
  const { link, token } = await mailTo(user.email, /Reset/);
  for (const method of ["HEAD", "GET"]) expect((await http(link, { method })).status).toBe(200);
  expect(
    await value("select count(*)::int from private.email_tokens t where t::text like '%' || $1 || '%'", token),
  ).toBe(0);

  await page.goto(link);
  await submit(page, { password: "password1234" });
  await expect(alertIn(page)).toContainText("too common");
  await submit(page, { password: NEW_PASSWORD });
  await see(page, "Your password is changed");
  expect(await isSignedIn(user)).toBe(false);
  expect((await act("resetPassword", { token, password: PASSWORD })).status).toBe(410);
  expect((await act("signIn", { email: user.email, password: PASSWORD })).status).toBe(401);
  expect((await act("signIn", { email: user.email, password: NEW_PASSWORD })).status).toBe(303);
});

test("a link is bound to its purpose, and expires", async () => {
  const email = newEmail();
  await act("signUp", { email });
  const { token } = await mailTo(email);
  expect((await act("resetPassword", { token, password: PASSWORD })).status).toBe(410);
  await sql("update private.email_tokens set expires_at = now() where email = $1", email);
  expect((await act("finishSignUp", { token, name: "Late", password: PASSWORD })).status).toBe(410);
});

test("known and unknown addresses get the same answers, and three mails an hour for each purpose", async () => {
  const known = (await makePerson()).email;
  for (const email of [known, newEmail()]) {
    for (const name of ["signUp", "forgotPassword", "requestSignInLink", "requestRecovery"]) {
      const answers = [];
      for (let tries = 0; tries < 4; tries++) answers.push(await act(name, { email }));
      expect(
        answers.map(({ redirect, status }) => redirect ?? status),
        name,
      ).toEqual([...Array(3).fill("/check-email"), 429]);
    }
  }
  expect((await mailTo(known, /already have an account/)).token).toBeNull();
});

test("invitations and changes of address use up none of an address's other mails", async () => {
  const [{ email }, as] = [await makePerson(), await makePerson()];
  const workspace = await makeTeam(as);
  for (const [name, fields] of [
    ["inviteMember", { workspace, role: "viewer" }],
    ["requestEmailChange", {}],
  ]) {
    const results = await times(4, () => act(name, { email, ...fields }, { as }));
    expect(results.map(({ status }) => status).sort()).toEqual([200, 200, 200, 429]);
  }
  expect((await act("forgotPassword", { email })).status).toBe(303);
  await mailTo(email, /Reset your password/);
});

test("a different leftmost X-Forwarded-For is the same client", async () => {
  const address = newAddress();
  const statuses = await times(21, async () => {
    const headers = { "x-forwarded-for": `${newAddress()}, ${address}` };
    return (await http("/api/csp-report", { method: "POST", headers, body: "{}" })).status;
  });
  expect(statuses.filter((status) => status === 429)).toHaveLength(1);
});

test("redirects and mailed links use the configured origin, whatever the host headers say", async () => {
  const headers = { "x-forwarded-host": "other.test" };
  for (const path of ["/dashboard", "/api/auth/signin"]) {
    expect(new URL((await http(path, { headers })).headers.get("location"), process.env.APP_URL).origin).toBe(
      process.env.APP_URL,
    );
  }
  const email = newEmail();
  expect((await act("signUp", { email }, { headers })).status).toBe(303);
  expect(new URL((await mailTo(email)).link).origin).toBe(process.env.APP_URL);
});
