import { readdirSync } from "node:fs";
import { asTenant } from "@/supabase/tests/probe";
import { expectAccessible, test } from "./support/fixtures";
import { pathTo } from "./support/paths";
import { makeAdmin } from "./support/people";

// Every page that is found in app/, so a new one is covered too.
const pages = readdirSync("app", { recursive: true })
  .filter((file) => file.endsWith("page.tsx"))
  .map((file) => `/${file.replaceAll("\\", "/")}`.replace("/page.tsx", ""));

const LOOKS = {
  "light, on a desktop": { colorScheme: "light" },
  "dark, on a phone": { colorScheme: "dark", viewport: { width: 360, height: 740 } },
};

for (const [look, options] of Object.entries(LOOKS)) {
  test(`no page has a serious axe violation or overflows: ${look}`, async ({ openBrowser, expectedErrors }) => {
    test.slow();
    // Pages of a feature that is off, or of a row that this test does not make.
    expectedErrors.push(/404/);
    const user = await asTenant(await makeAdmin());
    const [visitor, member] = [await openBrowser(undefined, options), await openBrowser(user, options)];
    for (const route of pages) {
      const page = /^\/\((auth|marketing)\)(?!\/(confirm|device|email\/confirm)$)/.test(route) ? visitor : member;
      await page.goto(await pathTo(route, user));
      // The markup is the same in both looks, so the second checks only what a look can change.
      await expectAccessible(page, options.viewport && ["color-contrast", "scrollable-region-focusable"]);
      if (process.env.SCREENSHOTS)
        await page.screenshot({
          fullPage: true,
          path: `${process.env.SCREENSHOTS}/${options.colorScheme}${route.replace(/\W+/g, "-")}.png`,
        });
    }
  });
}
