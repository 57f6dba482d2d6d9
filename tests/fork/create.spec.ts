import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { freePort } from "@/scripts/stack";
import { bareEnv, shareModules } from "@/tests/support/commands";
import { change, mentions, read, refused, test } from "./projects";
import { sh } from "./released";

test("each packed creator makes a committed project of its own brand, in which `npm run dev` runs", async ({
  scratch,
  upstream,
  page,
}) => {
  const UNTRACKED = "echo SECRET | tee production.env keys.json lib/service-account.json scripts/create/notes.mjs";
  await sh(
    upstream,
    `mkdir ../archive && git archive HEAD | tar x -C ../archive && ${UNTRACKED} && cd ../archive && ${UNTRACKED}`,
  );
  expect(await sh(upstream, "git status --short")).not.toContain("production.env");
  await sh(upstream, `npm pack -s --pack-destination "${scratch}" . ./scripts/create`);
  await sh(scratch, "tar xzf palisade-*.tgz && node package/scripts/create/create.mjs other-app");
  // With git or without, the same files are taken, and none that was never committed.
  await sh(scratch, "mkdir copy && node archive/scripts/create/create.mjs copy/other-app");
  await sh(scratch, "diff -r -x .git other-app copy/other-app && ! grep -rx SECRET package other-app");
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
  mkdirSync(join(cwd, "app/pasted"));
  const pasted = 'export default () => <div id="bar" style={{ width: "40px" }}>Pasted</div>;';
  writeFileSync(join(cwd, "app/pasted/page.tsx"), pasted);
  const port = await freePort();
  const dev = spawn("npm", ["run", "dev"], {
    cwd,
    env: { ...process.env, ...bareEnv, PORT: `${port}` },
    detached: true,
  });
  let output = "";
  for (const stream of [dev.stdout, dev.stderr]) stream.on("data", (data) => (output += data));
  try {
    await expect.poll(() => output, { timeout: 120_000 }).toContain("My App is ready");
    expect(await (await fetch(`http://127.0.0.1:${port}/sign-up`)).text()).toContain("Sign up · My App");

    // As in production, and the terminal says how to allow it.
    await page.goto(`http://localhost:${port}/pasted`);
    await expect(page.locator("#bar")).not.toHaveCSS("width", "40px");
    await expect.poll(() => output).toContain("set `styleAttributes: true` in lib/outside.ts");

    const migration = "supabase/migrations/29990101000000_nicknames.sql";
    const says = (text) => expect.poll(() => output, { timeout: 60_000 }).toContain(text);
    writeFileSync(join(cwd, migration), "-- Ours\nalter table public.userz add nickname text;\n");
    await says("failed at line 2");
    change(cwd, migration, "userz", "users");
    await expect.poll(() => read(cwd, "lib/db/types.ts"), { timeout: 60_000 }).toContain("nickname");
    change(cwd, migration, "nickname", "alias");
    await says("29990101000000_nicknames.sql was edited after it was applied");
  } finally {
    process.kill(-dev.pid, "SIGINT");
    await once(dev, "close");
  }
});
