import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { beSignedIn, makePerson, usualAddress } from "./people";

export const test = base.extend({
  baseURL: ({}, use) => use(process.env.APP_URL),
  extraHTTPHeaders: ({}, use) => use({ "x-forwarded-for": usualAddress() }),

  /** Any console error or CSP violation fails the test, unless it pushes a matching pattern here. */
  expectedErrors: ({}, use) => use([]),
  watch: async ({ expectedErrors }, use) => {
    const errors = [];
    await use(async (context) => {
      context.on(
        "console",
        (message) => message.type() === "error" && errors.push(`${message.text()} ${message.location().url}`),
      );
      context.on("weberror", (error) => errors.push(error.error().message));
      await context.addInitScript(() =>
        addEventListener("securitypolicyviolation", (event) =>
          console.error(`CSP: ${event.violatedDirective} ${event.blockedURI}`),
        ),
      );
      return context;
    });
    expect(errors.filter((error) => !expectedErrors.some((pattern) => pattern.test(error)))).toEqual([]);
  },
  context: async ({ context, watch }, use) => use(await watch(context)),

  /** A new user, signed in on `page`. */
  user: async ({ page }, use) => {
    const user = await makePerson();
    await beSignedIn(page, user);
    await use(user);
  },

  /** Opens another browser, signed in if given a user. */
  openBrowser: async ({ browser, watch }, use) => {
    const contexts = [];
    await use(async (user?, options = {}) => {
      contexts.push(
        await watch(await browser.newContext({ extraHTTPHeaders: { "x-forwarded-for": usualAddress() }, ...options })),
      );
      const page = await contexts.at(-1).newPage();
      if (user) await beSignedIn(page, user);
      return page;
    });
    for (const context of contexts) await context.close();
  },
});

export { expect };

/** Our own alerts. Next keeps one more, outside <main>, to announce navigation. */
export const alertIn = (page) => page.getByRole("main").getByRole("alert");

/** Goes to a page, and waits until its scripts have taken over. */
export async function open(page, path) {
  await page.goto(path);
  await page.locator("next-route-announcer").waitFor({ state: "attached" });
}

export const click = (within, name) =>
  within
    .getByRole("button", { name, exact: true })
    .or(within.getByRole("link", { name, exact: true }))
    .first()
    .click();

export const see = (within, text) => expect(within.getByText(text).filter({ visible: true }).first()).toBeVisible();

/** Waits for the page on which a signed-in person lands, whichever feature's that is. */
export const seeHome = (page, workspace = "") =>
  expect(page).toHaveURL(new RegExp(`/w/${workspace}(?!new|.*settings)`));

export async function expectAccessible(page, rules?) {
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  const { violations } = await (rules ? axe.withRules(rules) : axe).analyze();
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  expect(serious.map(({ id, nodes }) => `${page.url()} ${id}: ${nodes[0].html}`)).toEqual([]);
  expect(
    await page.evaluate(() => document.documentElement.scrollWidth - innerWidth),
    `${page.url()} overflows`,
  ).toBeLessThanOrEqual(0);
}
