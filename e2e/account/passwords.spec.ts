// Every form that takes a password, held to the same rules.
import { randomUUID } from "node:crypto";
import { config } from "@/lib/config";
import { parseEnv } from "@/lib/env";
import { sha256 } from "@/lib/security/tokens";
import { BREACHED } from "@/tests/stand-ins/breaches";
import { addInvitation, insert, makeTeam, newEmail, sql } from "@/tests/support/data";
import { expect, open, test } from "../support/fixtures";
import { act, http, isSignedIn } from "../support/http";
import { giveAuthenticator, makePerson, PASSWORD } from "../support/people";

async function linkFor(purpose, { email, id }) {
  const token = randomUUID();
  await insert("private.email_tokens", { hash: sha256(token), purpose, email, user_id: id, expires_at: "infinity" });
  return token;
}

/** The forms that choose a password from a mailed link: each one's page, action, address and other fields. */
async function linkForms() {
  const [user, lost, newcomer] = [await makePerson(), await makePerson(), { email: newEmail() }];
  await giveAuthenticator(lost);
  await insert("private.recoveries", { user_id: lost.id, email: lost.email, open_between: "[2020-01-01,2200-01-01)" });
  const invitation = await addInvitation(await makeTeam(user), user, newcomer.email);
  return [
    ["/sign-up/finish", "finishSignUp", newcomer.email, { token: await linkFor("sign_up", newcomer), name: "New" }],
    ["/invitation", "joinAsNewUser", newcomer.email, { token: invitation, name: "New" }],
    ["/reset-password", "resetPassword", user.email, { token: await linkFor("reset_password", user) }],
    ["/recovery/link", "finishRecovery", lost.email, { token: await linkFor("recover", lost) }],
  ];
}

test("every form that sets a password refuses one that is short, common, breached, or built on the address or our name", async () => {
  const as = await makePerson();
  // Without a password to check first, a change costs no hashing.
  await sql("delete from private.passwords where user_id = $1", as.id);
  for (const [, name, email, fields] of [...(await linkForms()), ["", "changePassword", as.email, {}]]) {
    const weak = [
      ["xk7#qzv", "at least"],
      ["Password2026!", "too common"],
      [BREACHED, "data breach"],
      [`${email}!`, "your email address"],
      [`${email.split("@")[0]}!`, "your email address"],
      // A name of one or two letters is no weakness.
      ...(config.name.replace(/[^a-z]/gi, "").length > 2 ? [[`My-${config.name}-2026!`, "the name"]] : []),
    ];
    for (const [password, reason] of weak) {
      const answer = await act(name, { ...fields, password }, name === "changePassword" ? { as } : {});
      expect(answer.fields?.password, `${name}: ${password}`).toContain(reason);
    }
  }
  expect(parseEnv({ ...process.env, BREACH_CHECK: undefined }).BREACH_CHECK, "unless it is turned off").toBe(true);
});

test("a password is changed only with the current one, and a new one of 100 characters then signs in", async () => {
  const as = await makePerson();
  const password = "seven otters paint a very long fence slowly, ".repeat(3).slice(0, 100);
  const change = (fields) => act("changePassword", fields, { as });
  expect((await change({ password })).fields).toHaveProperty("currentPassword");
  expect((await change({ currentPassword: "not the password", password })).fields).toHaveProperty("currentPassword");
  expect((await change({ currentPassword: PASSWORD })).fields).toHaveProperty("password");
  expect((await change({ currentPassword: PASSWORD, password })).status).toBe(200);
  expect((await act("signIn", { email: as.email, password: PASSWORD })).status).toBe(401);
  expect(await isSignedIn(await act("signIn", { email: as.email, password }))).toBe(true);
});

test("a password still signs in when every date on its account is ten years old", async () => {
  const { id, email } = await makePerson();
  for (const [table, owner] of [
    ["public.users", "id"],
    ["private.passwords", "user_id"],
  ]) {
    const dates =
      "select attname from pg_attribute where attrelid = $1::regclass and atttypid = 'timestamptz'::regtype";
    for (const { attname } of await sql(dates, table))
      await sql(`update ${table} set ${attname} = ${attname} - interval '10 years' where ${owner} = $1`, id);
  }
  const session = await act("signIn", { email, password: PASSWORD });
  expect([session.redirect, await isSignedIn(session)]).toEqual(["/dashboard", true]);
});

test("every password field is masked, takes a paste, and tells a password manager what it is for", async ({
  page,
  openBrowser,
}) => {
  const member = await openBrowser(await makePerson());
  const pages = [
    [page, "/sign-in", ["current-password"]],
    ...(await linkForms()).map(([path, , , { token }]) => [page, `${path}?token=${token}`, ["new-password"]]),
    [member, "/confirm", ["current-password"]],
    [member, "/account/security", ["current-password", "new-password"]],
  ];
  for (const [browser, path, purposes] of pages) {
    await open(browser, path);
    const fields = await browser.locator("input[name*=password i]").evaluateAll((inputs) =>
      inputs.map((input) => ({
        type: input.type,
        purpose: input.autocomplete,
        takesPaste:
          !input.readOnly && input.dispatchEvent(new ClipboardEvent("paste", { bubbles: true, cancelable: true })),
      })),
    );
    expect(fields, path).toEqual(purposes.map((purpose) => ({ type: "password", purpose, takesPaste: true })));
  }
});

test("making an account and getting it back ask for no hint and no secret question", async () => {
  const links = (await linkForms()).map(([path, , , { token }]) => `${path}?token=${token}`);
  const asked = new Set();
  for (const path of ["/sign-up", "/forgot-password", "/recovery", ...links]) {
    const controls = (await (await http(path)).text()).match(/<(input|select|textarea)\b[^>]*>/g);
    for (const control of controls.filter((control) => !control.includes('type="hidden"')))
      asked.add(/ name="([^"]+)"/.exec(control)?.[1] ?? /autocomplete="([^"]+)"/i.exec(control)?.[1]);
  }
  // The last is the address again, which a password manager saves beside a new password.
  expect([...asked].filter((name) => !["email", "name", "password", "username"].includes(name))).toEqual([]);
});
