// A project with no feature but mcp follows docs/outside-code.md and docs/monitoring.md, and is looked at on its production build.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import sharp from "sharp";
import { click, expectAccessible, open, see } from "@/e2e/support/fixtures";
import { beSignedIn } from "@/e2e/support/people";
import { freePort } from "@/scripts/stack";
import { serve } from "@/tests/stand-ins/server";
import { shareModules } from "@/tests/support/commands";
import { makeUser, sql } from "@/tests/support/data";
import { change, follow, read, test } from "./projects";
import { INSTALL, preview, sh } from "./released";

const ROUTE = `import { otherMethods } from "@/lib/guard/methods";
import { route } from "@/lib/guard/route";

export const GET = route({ access: "public", cache: "public, max-age=300" }, async () => new Response("Cached"));
export const POST = route({ access: "public", crossOrigin: true }, async (_scope, _input, request) => new Response(await request.text()));
export const { PUT, PATCH, DELETE, OPTIONS } = otherMethods({ GET, POST });
`;

const COLOURS = {
  light: { muted: "rgb(93, 97, 107)", accent: "rgb(15, 118, 110)", subtle: "rgb(242, 243, 244)" },
  dark: { muted: "rgb(160, 164, 174)", accent: "rgb(61, 214, 192)", subtle: "rgb(30, 32, 36)" },
};

async function seeEmptyProject(page) {
  await beSignedIn(page, await makeUser());
  await page.goto(`${process.env.APP_URL}/dashboard`);
  await see(page, "Add your first feature");
  await expectAccessible(page);
  await click(page, "Settings");
  await click(page, "API keys");
  await see(page, "nothing that a key could reach");
}

test("an empty project runs, and Radix, shadcn's tokens, a chart, an outside script and image, and an error tracker work, with no violation", async ({
  scratch,
  upstream,
  page,
}) => {
  const heard = [];
  const image = await sharp({ create: { width: 7, height: 7, channels: 3, background: "teal" } })
    .png()
    .toBuffer();
  // As most hosts do, it sends no Cross-Origin-Resource-Policy.
  const other = await serve(async (request, { pathname }) => {
    heard.push(`${pathname} ${await request.text()}`);
    const script = `navigator.sendBeacon("${other.url}/event", "seen")`;
    return pathname === "/a.png"
      ? new Response(image)
      : new Response(script, { headers: { "content-type": "text/javascript" } });
  });

  const cwd = join(scratch, "my-app");
  await sh(scratch, `node "${upstream}/scripts/create/create.mjs" my-app`);
  await shareModules(cwd);
  await sh(cwd, "npm run remove -- posts billing sso && npx tsc");
  await sh(cwd, `${INSTALL} radix-ui@1.9.1 recharts@3.11.3 react-is@19`);
  for (const doc of ["outside-code", "monitoring"]) await follow(cwd, `docs/${doc}.md`);
  mkdirSync(join(cwd, "app/pasted"));
  writeFileSync(join(cwd, "app/pasted/page.tsx"), read(".", "tests/fork/pasted.tsx.txt"));
  for (const file of ["app/pasted/page.tsx", "components/analytics.tsx"])
    change(cwd, file, "https://stats.example.com", other.url);
  change(cwd, "lib/outside.ts", /(scripts|connections|images): \[/g, `$&"${other.url}"`);
  change(cwd, "lib/outside.ts", "styleAttributes: false", "styleAttributes: true");
  change(
    cwd,
    "app/layout.tsx",
    /^([^]*)\{children\}</,
    'import { Analytics } from "@/components/analytics";\n$1{children}<Analytics /><',
  );
  change(
    cwd,
    "lib/log.ts",
    /$/,
    `const captureException = (error: Error) => void fetch("${other.url}/error", { method: "POST", body: error.message });`,
  );
  mkdirSync(join(cwd, "app/pasted/hook"));
  writeFileSync(join(cwd, "app/pasted/hook/route.ts"), ROUTE);
  change(cwd, "lib/outside.ts", "styleAttributes: true", '$&, webhookPaths: ["/pasted/hook"]');
  await sh(cwd, "npx eslint --max-warnings 0 app/pasted components/analytics.tsx lib/log.ts");

  const stop = await preview(cwd, { LOCAL_DIR: join(scratch, "data"), PORT: `${await freePort()}` });
  try {
    const errors = [];
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    page.on("pageerror", (error) => errors.push(error.message));
    for (const [colorScheme, { muted, accent, subtle }] of Object.entries(COLOURS)) {
      await page.emulateMedia({ colorScheme });
      await open(page, `${process.env.APP_URL}/pasted`);
      await expect(page.locator("#ours")).toHaveCSS("color", muted);
      await expect(page.locator("#ours span")).toHaveCSS("color", accent);
      await expect(page.locator("#theirs")).toHaveCSS("background-color", subtle);
      await expect(page.locator("#theirs span")).toHaveCSS("background-color", /^(oklch|lab)/);
      await expect(page.locator("#bar")).toHaveCSS("width", "40px");
      await expect(page.getByAltText("Outside")).toHaveJSProperty("naturalWidth", 7);
      await expect(page.locator(".recharts-bar-rectangle path").first()).toHaveCSS("fill", accent);

      await click(page, "Open");
      await expect(page.getByRole("dialog")).toBeVisible();
      // By a <style> that Radix adds.
      await expect(page.locator("body")).toHaveCSS("overflow", "hidden");
      await page.keyboard.press("Escape");
      await page.getByRole("combobox").click();
      await expect(page.getByRole("option", { name: "One" })).toHaveCSS("background-color", subtle);
      await page.getByRole("option", { name: "Two" }).click();
      await expect(page.getByRole("combobox")).toHaveText("Two");
    }
    const hook = `${process.env.APP_URL}/pasted/hook`;
    const init = { method: "POST", body: '{"paid":true}', headers: { origin: "https://sender.example" } };
    expect(await (await fetch(hook, init)).text()).toBe(init.body);
    expect((await fetch(`${process.env.APP_URL}/pasted`, init)).status).toBe(403);
    expect((await fetch(hook)).headers.get("cache-control")).toBe("public, max-age=300");
    await sql("select private.queue_mail('no_such_kind', 'a@example.test')");
    await expect
      .poll(() => heard)
      .toEqual(expect.arrayContaining(["/event seen", expect.stringMatching(/^\/error .*no_such_kind/)]));
    expect([errors, await sql("select from private.event_counts where kind = 'csp_report'")]).toEqual([[], []]);
    await seeEmptyProject(page);
    await sh(cwd, "npm run -s doctor", { LOCAL_DIR: join(scratch, "data") });
  } finally {
    await Promise.all([stop(), other.stop()]);
  }
});
