import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { click, expectAccessible, see } from "@/e2e/support/fixtures";
import { beSignedIn } from "@/e2e/support/people";
import { freePort } from "@/scripts/stack";
import { bareEnv, shareModules } from "@/tests/support/commands";
import { makeUser } from "@/tests/support/data";
import { COMMIT, mentions, read, refused, test } from "./projects";
import { preview, sh } from "./released";

test("each packed creator makes a committed project of its own brand, in which `npm run dev` runs", async ({
  scratch,
  upstream,
}) => {
  await sh(upstream, `npm pack -s --pack-destination "${scratch}" . ./scripts/create`);
  await sh(scratch, "tar xzf palisade-*.tgz && node package/scripts/create/create.mjs other-app");
  const create = (args) =>
    `npx -y --offline --cache "${scratch}/cache" --package ./create-palisade-*.tgz create-palisade ${args}`;
  expect(await sh(scratch, create("my-app"))).toMatch(/Writing \d+ files[^]*Created My App/);
  expect(await refused(scratch, create("my-app"))).toContain("already exists");
  expect(await refused(scratch, create("'My App'"))).toContain("cannot be a project's name");
  expect(await refused(scratch, create("third --without post"))).toContain('no feature "post"');

  const cwd = join(scratch, "my-app");
  const has = (paths) => paths.map((path) => existsSync(join(cwd, path)));
  expect(has([".gitignore", ".npmrc", ".env.example", ".ci/run", "package-lock.json"])).not.toContain(false);
  expect(has(["node_modules", "tests/fork", "scripts/create", "../third"])).not.toContain(true);
  const commit = (await sh(upstream, "git rev-parse HEAD")).trim();
  expect(JSON.parse(read(cwd, "package.json"))).toMatchObject({ name: "my-app", palisade: { commit } });
  expect(await sh(cwd, "git status --short && git rev-list --count HEAD")).toBe("1\n");
  expect(read(cwd, "lib/brand.ts")).toContain('keyPrefix: "myapp_"');
  expect((await mentions(cwd, "Palisade|pal_")).filter((line) => /^(app|components|lib|README)/.test(line))).toEqual(
    [],
  );

  await shareModules(cwd);
  const port = await freePort();
  const dev = spawn("npm", ["run", "dev"], {
    cwd,
    env: { ...process.env, ...bareEnv, PORT: `${port}` },
    detached: true,
  });
  let output = "";
  dev.stdout.on("data", (data) => (output += data));
  try {
    await expect.poll(() => output, { timeout: 120_000 }).toContain("My App is ready");
    expect(await (await fetch(`http://127.0.0.1:${port}/sign-up`)).text()).toContain("Sign up · My App");
  } finally {
    process.kill(-dev.pid, "SIGINT");
    await once(dev, "close");
  }
});

test("a project without posts and billing has a home page, generates resources, and passes its checks and tests", async ({
  scratch,
  upstream,
  page,
}) => {
  await sh(scratch, `node "${upstream}/scripts/create/create.mjs" bare --without posts,billing`);
  const cwd = join(scratch, "bare");
  // Lower-case "post" alone is also the HTTP method.
  expect(await mentions(cwd, "\\b([Pp]osts|Post|(a|the|one|each) post)\\b|(?i:billing|stripe)")).toEqual([]);
  expect(["stripe", "client-zip", "yauzl"].filter((name) => existsSync(join(cwd, "node_modules", name)))).toEqual([]);
  expect(await sh(cwd, "git status --short")).toBe("");
  await sh(cwd, "npx tsc");

  const stop = await preview(cwd, { LOCAL_DIR: join(scratch, "data"), PORT: `${await freePort()}` });
  try {
    await beSignedIn(page, await makeUser());
    await page.goto(`${process.env.APP_URL}/dashboard`);
    await see(page, "Add your first feature");
    await expectAccessible(page);
    await click(page, "Settings");
    await click(page, "API keys");
    await see(page, "nothing that a key could reach");
  } finally {
    await stop();
  }

  await sh(cwd, "npm run generate -- resource invoice number:string amount:number due:date paid:boolean notes:text");
  await sh(cwd, `npm run generate -- resource habit done:boolean --owner user && ${COMMIT}`);
  await sh(cwd, "npm run check");
  const started = Date.now();
  await sh(cwd, "npm test");
  console.log(`This project's npm test took ${Math.round((Date.now() - started) / 1000)} s.`);
});
