// Which language a page and a mail are in. It needs a product that offers German and Arabic.
import { LANGUAGES } from "@/lib/i18n/languages";
import { makeTeam, newEmail } from "@/tests/support/data";
import { alertIn, click, expect, open, see, test } from "../support/fixtures";
import { act, http } from "../support/http";
import { mailTo } from "../support/mail";
import { anotherSession, makePerson, submit } from "../support/people";

test.skip(
  LANGUAGES[0] !== "en" || !["de", "ar"].every((tag) => LANGUAGES.includes(tag)),
  "Other languages are offered.",
);

const wanting = (languages) => ({ headers: { "accept-language": languages } });
const languageOf = async (path, options) => /<html lang="([\w-]+)"/.exec(await (await http(path, options)).text())[1];

test("a person's setting comes first, then the browser's, then the default", async () => {
  for (const [header, language] of [
    ["de-AT,en;q=0.5", "de"],
    ["fr,ar;q=0.8,de;q=0.7", "ar"],
    ["de;q=0,fr", "en"],
    ["../../package;q=x,,*", "en"],
  ])
    expect(await languageOf("/sign-in", wanting(header)), header).toBe(language);
  expect(await languageOf("/sign-in", { headers: { cookie: "language=../own" } })).toBe("en");

  const as = await makePerson();
  expect((await act("setLanguage", { language: "fr" }, { as })).status).toBe(422);
  await act("setLanguage", { language: "ar" }, { as });
  const elsewhere = { as: await anotherSession(as), ...wanting("de") };
  expect(await languageOf("/account", elsewhere)).toBe("ar");
  expect(await languageOf("/account", { as: await makePerson() })).toBe("en");
  await act("setLanguage", { language: "" }, { as });
  expect(await languageOf("/account", elsewhere)).toBe("de");
});

test("a visitor switches language with or without JavaScript, and the address stays", async ({ openBrowser }) => {
  for (const javaScriptEnabled of [true, false]) {
    const page = await openBrowser(undefined, { javaScriptEnabled });
    await page.goto("/forgot-password");
    await click(page, "العربية");
    await expect(page.locator("html")).toHaveAttribute("dir", "rtl");
    await click(page, "Deutsch");
    await see(page, "Passwort zurücksetzen");
    await expect(page).toHaveURL("/forgot-password");
  }
});

test("another tab follows a change of language, and keeps what was typed", async ({ page, user }) => {
  const other = await page.context().newPage();
  await open(other, "/w/new");
  await other.locator("[name=name]").fill(user.email);
  await open(page, "/account");
  await click(page, "Deutsch");
  await expect(other.locator("html")).toHaveAttribute("lang", "de");
  await expect(other.locator("[name=name]")).toHaveValue(user.email);
});

test("refusals from a schema, from TypeScript and from SQL are in the reader's language, and the API's are not", async ({
  openBrowser,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 4/);
  const page = await openBrowser(undefined, { locale: "de-DE" });
  await open(page, "/sign-in");
  await submit(page, { email: newEmail(), password: "not the password" });
  await expect(alertIn(page)).toHaveText("Die E-Mail-Adresse oder das Passwort ist falsch.");

  const as = await makePerson();
  const german = { as, ...wanting("de") };
  expect((await act("createWorkspace", { name: " " }, german)).fields.name).toBe("Name darf nicht leer sein.");
  const again = { workspace: await makeTeam(as), email: as.email, role: "viewer" };
  expect((await act("inviteMember", again, german)).message).toBe("Diese Person ist bereits Mitglied.");
  expect(await (await http("/api/v1/nothing", wanting("de"))).text()).toContain("was not found");
});

test("what middleware refuses is in the reader's language too", async () => {
  const post = (origin, body) =>
    http("/sign-in", { method: "POST", body, headers: { origin, "accept-language": "de" } });
  const answers = [
    await post(process.env.APP_URL, "junk"),
    await post(process.env.APP_URL, "x".repeat(1_100_000)),
    await post("https://elsewhere.example", "junk"),
  ];
  expect(answers.map(({ status }) => status)).toEqual([400, 413, 403]);
  for (const answer of answers) expect(await answer.text()).toMatch(/Formular|Anfrage/);
});

test("a mail is in its recipient's language, and otherwise in that of the request", async () => {
  const [sender, reader, stranger] = [await makePerson(), await makePerson(), newEmail()];
  await act("setLanguage", { language: "ar" }, { as: reader });
  const workspace = await makeTeam(sender);
  for (const email of [reader.email, stranger])
    await act("inviteMember", { workspace, email, role: "editor" }, { as: sender, ...wanting("de") });
  expect((await mailTo(reader.email)).html).toMatch(/dir="rtl"[^]*عرض الدعوة/);
  expect((await mailTo(stranger)).text).toContain("mit der Rolle Bearbeiter");
});

test("the server draws times in the browser's zone once it has seen it, and a chosen zone wins", async ({
  openBrowser,
}) => {
  const as = await makePerson();

  const zoneOfPage = async () => /"zone\\?":\\?"([\w/]+)/.exec(await (await http("/account", { as })).text())?.[1];
  const page = await openBrowser(as, { timezoneId: "Asia/Tokyo" });
  await open(page, "/account");
  await expect.poll(zoneOfPage).toBe("Asia/Tokyo");

  await page.getByRole("combobox", { name: "Time zone" }).selectOption("America/Lima");
  await click(page, "Save time zone");
  await see(page, "Your time zone is saved.");
  await open(page, "/account/sessions");
  expect(await zoneOfPage()).toBe("America/Lima");
  const [, at, shown] = /<time dateTime="([^"]+)" title="([^"]+)"/.exec(
    await (await http("/account/sessions", { as })).text(),
  );
  expect(shown).toContain(
    new Date(at).toLocaleTimeString("en", { timeZone: "America/Lima", timeStyle: "short" }).split(/\s/)[0],
  );
  expect((await act("setTimeZone", { zone: "Mars/Olympus" }, { as })).status).toBe(422);
});
