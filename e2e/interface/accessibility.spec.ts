import { asTenant } from "@/supabase/tests/probe";
import { expect, expectAccessible, test } from "../support/fixtures";
import { isPublic, PAGES, pathTo } from "../support/paths";
import { makeAdmin } from "../support/people";

const DESKTOP = [{ colorScheme: "light" }, { width: 1280, height: 720 }];
const PHONE = [{ colorScheme: "dark" }, { width: 360, height: 740 }];

for (const kind of ["public", "private"]) {
  test(`no ${kind} page has a serious axe violation or overflows: light on a desktop, dark on a phone`, async ({
    openBrowser,
    expectedErrors,
  }) => {
    const routes = PAGES.filter((route) => isPublic(route) === (kind === "public"));
    test.setTimeout(routes.length * 8000);
    // Pages of a feature that is off, or of a row that this test does not make.
    expectedErrors.push(/404/);
    const user = await asTenant(await makeAdmin());
    const page = await openBrowser(kind === "private" ? user : undefined);
    const show = ([media, size]) => Promise.all([page.emulateMedia(media), page.setViewportSize(size)]);
    for (const route of routes) {
      const shoot = (look) =>
        process.env.SCREENSHOTS &&
        page.screenshot({
          fullPage: true,
          path: `${process.env.SCREENSHOTS}/${look}${route.replace(/\W+/g, "-")}.png`,
        });
      await show(DESKTOP);
      await page.goto(await pathTo(route, user));
      await expectAccessible(page);
      await shoot("light");

      // The markup is the same, and axe is loaded, so this checks only what a look can change.
      await show(PHONE);
      const faults = await page.evaluate(async () => {
        document
          .getAnimations()
          .filter((animation) => animation instanceof CSSTransition)
          .forEach((transition) => transition.finish());
        const { violations } = await window.axe.run({ runOnly: ["color-contrast", "scrollable-region-focusable"] });
        const overflows = document.documentElement.scrollWidth > innerWidth;
        return [...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), ...(overflows ? ["overflows"] : [])];
      });
      expect(faults, `${route}, dark on a phone`).toEqual([]);
      await shoot("dark");
    }
  });
}
