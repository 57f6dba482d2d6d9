// Longer words and another direction must not break a page. With SCREENSHOTS set to a folder, it saves each page there.
import { LANGUAGES } from "@/lib/i18n/languages";
import { asTenant } from "@/supabase/tests/probe";
import { expect, test } from "../support/fixtures";
import { isPublic, PAGES, pathTo } from "../support/paths";
import { makeAdmin } from "../support/people";

for (const locale of LANGUAGES.slice(1))
  test(`no page is wider than a phone in the language ${locale}`, async ({ openBrowser, expectedErrors }) => {
    test.setTimeout(PAGES.length * 4000);
    expectedErrors.push(/404/);
    const user = await asTenant(await makeAdmin());
    const options = { locale, viewport: { width: 360, height: 740 } };
    const [visitor, member] = [await openBrowser(undefined, options), await openBrowser(user, options)];
    const tooWide = [];
    for (const route of PAGES) {
      const page = isPublic(route) ? visitor : member;
      await page.goto(await pathTo(route, user));
      if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth)) tooWide.push(route);
      const folder = process.env.SCREENSHOTS;
      if (folder)
        await page.screenshot({ fullPage: true, path: `${folder}/${locale}${route.replace(/\W+/g, "-")}.png` });
    }
    expect(tooWide).toEqual([]);
  });
