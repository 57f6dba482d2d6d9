// In the pseudo-language every translated letter has an accent, so a plain English word has not passed through a catalogue.
// A product runs this by setting CHECK_TRANSLATION=true.
import { readFileSync } from "node:fs";
import { brand } from "@/lib/brand";
import { PSEUDO } from "@/lib/i18n/languages";
import { asTenant } from "@/supabase/tests/probe";
import { makeMember, makeTeam, newEmail } from "@/tests/support/data";
import { expect, test } from "../support/fixtures";
import { act, builtActions } from "../support/http";
import { mailTo } from "../support/mail";
import { isPublic, PAGES, pathTo } from "../support/paths";
import { makeAdmin, makePerson, NEW_PASSWORD, PASSWORD } from "../support/people";
import { startTestStack, switchTo } from "../support/stack";

const isProduct = JSON.parse(readFileSync("package.json", "utf8")).palisade;
test.skip(Boolean(isProduct) && !process.env.CHECK_TRANSLATION, "A product's own text may stay in English.");
test.describe.configure({ mode: "default" });

let stop;
test.beforeAll(async () => void (stop = switchTo(await startTestStack({ PSEUDO_LANGUAGE: "true" }))));
test.afterAll(() => stop());

/** What the test's own rows say, and names that are the same in every language. */
const NOT_OURS = new RegExp(
  [
    "Not for others|[Tt]est (user|team|device|case|note|step)s?|^Heading A link.*|Key|Plans|A post|(code|number), |amount|photos",
    // A generated resource's samples.
    "^[A-Z][a-z ]+ \\d+$|Some words about number",
    `${brand.name}|English|Deutsch|UTC|GMT|GitHub|CSV|JSON|[KMG]B`,
  ].join("|"),
  "g",
);
/** Zod's own messages, which are in Greek here, and name types and values in English. */
const isZods = (text) => /\p{Script=Greek}/u.test(text);
/** Addresses, ids, permissions and file names. */
const TECHNICAL = /\S*\w[@/:_.]\/*\w\S*|\S*\d\S*/g;

const englishIn = (text) =>
  text
    .replace(NOT_OURS, " ")
    .replace(TECHNICAL, " ")
    .match(/(?<!\p{L})[A-Za-z]{2,}(?!\p{L})/gu)
    ?.join(" ");

function textsOfPage() {
  const skipped = "script, style, textarea, .prose, code, pre, kbd, [translate=no], body [lang], select[name=zone]";
  const elements = [...document.querySelectorAll("title, body *")].filter((element) => !element.closest(skipped));
  return elements.flatMap((element) => [
    ...[...element.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE).map((node) => node.textContent),
    ...["aria-label", "title", "placeholder", "alt", "data-label"].flatMap((name) => element.getAttribute(name) ?? []),
  ]);
}

const pseudo = { headers: { "accept-language": PSEUDO } };

test("no page has English, in its text, its dialogs or its labels", async ({ openBrowser, expectedErrors }) => {
  test.setTimeout(PAGES.length * 5000);
  expectedErrors.push(/404/);
  const user = await asTenant(await makeAdmin());
  const [visitor, member] = [
    await openBrowser(undefined, { locale: PSEUDO }),
    await openBrowser(user, { locale: PSEUDO }),
  ];
  const found = new Map();
  // An entry for the platform's log.
  await act("signIn", { email: newEmail(), password: PASSWORD });
  // A personal workspace leaves out much of its settings.
  const team = { ...user, workspace: await makeTeam(user) };
  await makeMember(team.workspace, "viewer");
  const ofTeam = PAGES.filter((route) => route.includes("/settings")).map((route) => [route, team]);
  for (const [route, tenant] of [...PAGES.map((route) => [route, user]), ...ofTeam]) {
    const page = isPublic(route) ? visitor : member;
    await page.goto(await pathTo(route, tenant));
    await expect(page.locator("html"), route).toHaveAttribute("lang", PSEUDO);
    for (const text of await page.evaluate(textsOfPage))
      // The console shows workspaces under their stored names.
      if (englishIn(route.startsWith("/admin") ? text.replace("Personal", "") : text))
        found.set(englishIn(text), `${route}: ${text}`);
  }
  expect([...found.values()]).toEqual([]);
});

test("no action answers in English, when its fields are missing, empty or too long", async () => {
  test.setTimeout(builtActions().length * 2000);
  const found = new Set();
  for (const { name } of builtActions()) {
    const as = await makePerson();
    const send = (fields) => act(name, { workspace: as.workspace, ...fields }, { as, ...pseudo });
    const missing = await send({});
    const filled = (text) => Object.fromEntries(Object.keys(missing.fields ?? {}).map((field) => [field, text]));
    for (const { message, fields, link } of [missing, await send(filled("")), await send(filled("9".repeat(5000)))])
      for (const text of [message, link?.label, ...Object.values(fields ?? {})])
        if (text && !isZods(text) && englishIn(text)) found.add(`${name}: ${text}`);
  }
  expect([...found]).toEqual([]);
});

test("no mail has English", async () => {
  test.slow();
  const people = await Promise.all([1, 2, 3, 4, 5].map(() => makePerson()));
  const [newcomer, invited, moved] = [newEmail(), newEmail(), newEmail()];
  const send = (name, fields, as?) => act(name, fields, { as, ...pseudo });
  await send("signUp", { email: newcomer });
  for (const [index, name] of ["signUp", "forgotPassword", "requestSignInLink", "requestRecovery"].entries())
    await send(name, { email: people[index].email });
  const as = people[4];
  const workspace = (await send("createWorkspace", { name: "Test team" }, as)).redirect.split("/")[2];
  await send("inviteMember", { workspace, email: invited, role: "viewer" }, as);
  await send("requestEmailChange", { email: moved }, as);
  const first = await mailTo(moved);
  await send("changePassword", { currentPassword: PASSWORD, password: NEW_PASSWORD }, as);

  const rest = await Promise.all([newcomer, invited, ...people.map(({ email }) => email)].map((to) => mailTo(to)));
  const lines = [first, ...rest].flatMap(({ subject, text }) => [subject, ...text.split("\n")]);
  expect(lines.filter(englishIn)).toEqual([]);
});
