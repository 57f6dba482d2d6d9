import { newEmail, sql, value } from "@/tests/support/data";
import { alertIn, click, expect, see, seeHome, test } from "../support/fixtures";
import { mailTo } from "../support/mail";
import { cookieIn, giveAuthenticator, makePerson, submit } from "../support/people";

async function through(page, provider, login, path = "/sign-in") {
  await page.goto(path);
  await click(page, `Continue with ${provider}`);
  await submit(page, { login });
}

for (const [provider, checks] of [
  ["single sign-on", ["code_challenge", "state", "nonce"]],
  ["GitHub", ["code_challenge", "state"]],
]) {
  test(`${provider} makes an account, with ${checks.join(", ")}, and its last way in stays`, async ({ page }) => {
    const email = newEmail();
    const asked = page.waitForRequest(/client_id=/);
    await through(page, provider, email.toUpperCase(), "/account/security");
    await expect(page).toHaveURL("/account/security");
    expect([...new URL((await asked).url()).searchParams.keys()]).toEqual(expect.arrayContaining(checks));
    expect(await value("select count(*)::int from users where email = $1", email)).toBe(1);

    await click(page, "Unlink");
    await click(page, "Unlink account");
    await expect(alertIn(page)).toContainText("last way to sign in");
  });

  test(`${provider} gives no account to an unverified address, and none that exists`, async ({ openBrowser }) => {
    for (const [login, reason] of [
      [`unverified-${newEmail()}`, "not verified"],
      [(await makePerson()).email, "already has an account"],
    ]) {
      const page = await openBrowser();
      await through(page, provider, login);
      await expect(alertIn(page)).toContainText(reason);
      expect(await cookieIn(page)).toBeUndefined();
    }
  });
}

test("only configured providers are shown, and they work without JavaScript", async ({ openBrowser }) => {
  const page = await openBrowser(undefined, { javaScriptEnabled: false });
  await page.goto("/sign-in");
  await expect(page.getByRole("button", { name: /Continue with/ })).toHaveText([/GitHub/, /single sign-on/]);
  await through(page, "GitHub", newEmail());
  await seeHome(page);
});

test("a provider is linked from settings, does not skip the second factor, and is unlinked", async ({
  page,
  user,
  openBrowser,
}) => {
  const login = newEmail();
  await page.goto("/account/security");
  await click(page, "Link single sign-on");
  await submit(page, { login });
  await see(page, "The account is linked.");
  await mailTo(user.email, /provider was linked/);

  await giveAuthenticator(user);
  const second = await openBrowser();
  await through(second, "single sign-on", login);
  await expect(second).toHaveURL("/two-factor");

  await click(page, "Unlink");
  await click(page, "Unlink account");
  await expect(page.getByRole("button", { name: "Link single sign-on" })).toBeVisible();
});

test("a cookie whose session has ended links nothing", async ({ page, user }) => {
  await page.goto("/account/security");
  await click(page, "Link GitHub");
  await page.waitForURL(/authorize/);
  await sql("delete from sessions where user_id = $1", user.id);
  await submit(page, { login: newEmail() });
  await expect(page).toHaveURL(/sign-in/);
  expect(await sql("select from private.identities where user_id = $1", user.id)).toEqual([]);
});

test("an answer with another state is refused", async ({ page }) => {
  await page.goto("/sign-in");
  await click(page, "Continue with GitHub");
  await page.waitForURL(/authorize/);
  await page.goto(page.url().replace("state=", "state=x"));
  await submit(page, { login: newEmail() });
  await expect(alertIn(page)).toContainText("did not finish");
  expect(await cookieIn(page)).toBeUndefined();
});

test("an issuer that has the address in its ID token alone makes an account", async ({ page }) => {
  const email = `token-${newEmail()}`;
  await through(page, "single sign-on", email);
  await seeHome(page);
  expect(await value("select name from users where email = $1", email)).toBe("OIDC user");
});

test("an ID token with a wrong signature signs nobody in", async ({ page }) => {
  const email = `forged-${newEmail()}`;
  await through(page, "single sign-on", email, "/sign-in?next=/account");
  await expect(alertIn(page)).toContainText("did not finish");
  await expect(page).toHaveURL(/next=%2Faccount/);
  expect([await cookieIn(page), await sql("select from users where email = $1", email)]).toEqual([undefined, []]);
});
