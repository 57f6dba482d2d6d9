// Limits on guessing and on mail: tight for a stranger, and never the end of the road for the owner.
import { solve } from "@/components/ui/solve-challenge";
import { sha256 } from "@/lib/security/tokens";
import { newEmail, sql, times } from "@/tests/support/data";
import { alertIn, click, expect, see, test } from "../support/fixtures";
import { act, actProven, http, isSignedIn } from "../support/http";
import { mailsTo, mailTo } from "../support/mail";
import { giveAuthenticator, makePerson, newAddress, PASSWORD, signIn, submit } from "../support/people";
import { appLog, startInstance } from "../support/stack";

const from = (address) => ({ headers: { "x-forwarded-for": address } });
const wrong = (email) => ({ email, password: "a wrong guess" });
const spend = (limit, subject, count) => sql("select count_hit($1, 900, $2)", sha256(`${limit}:${subject}`), count);
const statuses = (results) => results.map(({ status }) => status).sort();

test("five guesses are checked in all: three freely, on NextAuth's own endpoint too, and two with a proof", async () => {
  const { email } = await makePerson();
  const csrf = await http("/api/auth/csrf");
  const headers = {
    cookie: csrf.headers
      .getSetCookie()
      .map((line) => line.split(";")[0])
      .join("; "),
  };
  const { csrfToken } = await csrf.json();
  async function post(password) {
    const body = new URLSearchParams({ csrfToken, email, password });
    return (await http("/api/auth/callback/credentials", { method: "POST", headers, body })).headers.get("location");
  }

  expect(await post(PASSWORD)).toContain("/dashboard");
  expect((await times(8, () => post("wrong"))).filter((to) => to.includes("code=credentials"))).toHaveLength(3);
  expect(await post(PASSWORD)).toContain("code=rate_limited");
  expect(statuses(await times(4, () => actProven("signIn", wrong(email))))).toEqual([401, 401, 429, 429]);
  expect(await actProven("signIn", { email, password: PASSWORD })).toMatchObject({
    message: "Too many attempts. Try again in 15 minutes.",
    cookie: undefined,
  });
});

test("wrong passwords are held to their limits, both for one account and from one address over many accounts", async () => {
  test.slow();
  const outcome = ({ status, challenge }) => (challenge ? "needs a proof" : status);
  const { email } = await makePerson();
  expect(statuses(await times(3, () => act("signIn", wrong(email))))).toEqual([401, 401, 401]);
  expect(outcome(await act("signIn", wrong(email)))).toBe("needs a proof");
  for (let tries = 0; tries < 2; tries++) expect((await actProven("signIn", wrong(email))).status).toBe(401);
  const lock = async () => (await actProven("signIn", { email, password: PASSWORD })).message;
  expect(await lock()).toContain("in 15 minutes");
  await sql("update private.lockouts set locked_until = now() where key = $1", sha256(`sign_in:${email}`));
  for (let tries = 0; tries < 5; tries++) expect((await actProven("signIn", wrong(email))).status).toBe(401);
  expect(await lock()).toContain("in 30 minutes");

  const address = newAddress();
  const guess = async (send) => outcome(await send("signIn", wrong(newEmail()), from(address)));
  await spend("guessesByAddress", address, 9);
  expect([await guess(act), await guess(act)]).toEqual([401, "needs a proof"]);
  await spend("guessesByAddress", address, 19);
  expect([await guess(actProven), await guess(actProven)]).toEqual([401, 429]);
});

test("a proof is good once, for its own form and address, and unaltered", async () => {
  const [email, address] = [newEmail(), newAddress()];
  await spend("mailByAddress", address, 30);
  await spend("guessesByAddress", address, 10);
  const send = async (name, fields) => (await act(name, fields, from(address))).status;
  const { challenge } = await act("signUp", { email }, from(address));
  const _proof = await solve(challenge);
  const easier = await solve({ ...challenge, parameters: { ...challenge.parameters, keyPrefix: "0" } });
  const unsolved = JSON.stringify({ challenge, solution: { counter: 1, derivedKey: "00" } });

  for (const bad of [easier, unsolved, "{", "null"]) expect(await send("signUp", { email, _proof: bad })).toBe(429);
  expect(await send("forgotPassword", { email, _proof })).toBe(429);
  expect(await send("signIn", { ...wrong(email), _proof })).toBe(429);
  expect(await send("signUp", { email: newEmail(), _proof })).toBe(429);
  expect((await times(3, () => send("signUp", { email, _proof }))).sort()).toEqual([303, 429, 429]);
});

test("a person notices no challenge, and its code is loaded only when one comes", async ({ page }) => {
  const user = await makePerson();
  const scripts = [];
  page.on("response", (response) => response.url().endsWith(".js") && scripts.push(response.text()));
  const hasSolver = async () => (await Promise.all(scripts)).some((text) => text.includes("deriveBits"));
  await page.goto("/sign-in", { waitUntil: "networkidle" });
  await submit(page, wrong(user.email));
  await expect(alertIn(page)).toContainText("is wrong");
  expect(await hasSolver()).toBe(false);

  await times(2, () => act("signIn", wrong(user.email)));
  await submit(page, { password: PASSWORD });
  await expect(page).toHaveURL(/\/w\//);
  expect(await hasSolver()).toBe(true);
});

test("past its three mails, an address gets two more for a proof each, and then is told to use those", async ({
  page,
}) => {
  const { email } = await makePerson();
  await times(3, () => act("forgotPassword", { email }));
  await page.goto("/forgot-password", { waitUntil: "networkidle" });
  await submit(page, { email });
  await see(page, "Check your email");
  expect((await actProven("forgotPassword", { email })).status).toBe(303);
  expect((await actProven("forgotPassword", { email })).message).toContain("Look in your inbox");
  await mailTo(email, /Reset/, 5);
});

test("an address gets 30 wrong guesses, unchecked tries cost it nothing, and a known device is exempt", async ({
  openBrowser,
}) => {
  const [office, colleague, target] = [newAddress(), await makePerson(), newEmail()];
  const page = await openBrowser(undefined, { extraHTTPHeaders: from(office).headers });
  await signIn(page, colleague);
  await click(page, "Sign out");

  expect(statuses(await times(40, () => act("signIn", wrong(target), from(office))))).toContain(401);
  const checked = (
    await sql("select hits from private.rate_limits where key = $1", sha256(`guessesByAddress:${office}`))
  )[0].hits;
  expect(checked).toBeLessThanOrEqual(3);

  await spend("guessesByAddress", office, 29 - checked);
  const guess = async () => (await actProven("signIn", wrong(newEmail()), from(office))).status;
  expect([await guess(), await guess()]).toEqual([401, 429]);
  await signIn(page, colleague);
  await expect(page).toHaveURL(/\/w\//);
});

for (const javaScriptEnabled of [true, false]) {
  test(`the owner gets in on a new device after a stranger on their network used up every limit (script: ${javaScriptEnabled})`, async ({
    openBrowser,
  }) => {
    const [owner, network] = [await makePerson(), newAddress()];
    const { email } = owner;
    const app = await giveAuthenticator(owner);
    for (let tries = 0; tries < 5; tries++) await actProven("signIn", wrong(email));
    await spend("guessesByAddress", network, 30);
    await spend("mailByAddress", network, 100);
    await spend("mailToRecipient", `sign_in:${email}`, 3);
    await spend("provenMail", `sign_in:${email}`, 2);

    const page = await openBrowser(undefined, { javaScriptEnabled, extraHTTPHeaders: from(network).headers });
    await signIn(page, owner, PASSWORD, "/account/activity");
    await click(page, "Or sign in now, by a mailed link.");
    await see(page, "Sign in by email");
    await submit(page, { email });
    await page.goto((await mailTo(email, /sign-in link/)).link);
    await click(page, "Sign in");
    await submit(page, { code: app() });
    await expect(page).toHaveURL("/account/activity");
  });
}

test("when a stranger has asked first, the owner is told so, and the stranger's link serves them", async () => {
  const [{ email }, network] = [await makePerson(), newAddress()];
  await spend("mailByAddress", network, 100);
  const results = await times(5, () => act("requestSignInLink", { email }, from(network)));
  expect(statuses(results)).toEqual([303, 429, 429, 429, 429]);
  expect(results.find(({ status }) => status === 429).message).toContain("Look in your inbox");
  const { token } = await mailTo(email, /sign-in link/);
  expect(await isSignedIn(await act("signInWithLink", { token }))).toBe(true);
  expect(await mailsTo(email, /sign-in link/)).toHaveLength(1);
});

test("a proxy that the settings do not know of is logged, once", async () => {
  const { base, stop } = await startInstance({ TRUSTED_PROXY_HOPS: "0" });
  try {
    const warnings = () => appLog(base).match(/TRUSTED_PROXY_HOPS is 0/g) ?? [];
    await fetch(`${base}/api/health`);
    expect(warnings()).toHaveLength(0);
    await times(3, () => http("/api/health", { base }));
    await expect.poll(warnings).toHaveLength(1);
    expect(appLog()).not.toContain("TRUSTED_PROXY_HOPS is 0");
  } finally {
    await stop();
  }
});
