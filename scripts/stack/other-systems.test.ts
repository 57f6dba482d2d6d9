import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { refusing, serve } from "@/tests/stand-ins/server";
import { bundledPostgres, installedPostgres, postgresFor } from "./postgres-binary";
import { download, findPostgrest, versionOf } from "./postgrest-binary";
import { inspectWithPs } from "./processes";

const folder = () => mkdtempSync(join(tmpdir(), "postgrest-"));
const source = folder();
writeFileSync(join(source, "postgrest"), "#!/bin/sh\necho PostgREST 16.6\n", { mode: 0o755 });
const archive = execFileSync("tar", ["-cJf", "-", "postgrest"], { cwd: source });
const sum = createHash("sha256").update(archive).digest("hex");

const asked = [];
// As GitHub does, it redirects to where the file is.
const { url, stop } = await serve((_request, { pathname }) => {
  asked.push(pathname);
  if (pathname === "/asset") return new Response(archive, { headers: { "content-length": `${archive.length}` } });
  return pathname === "/gone" ? new Response("Not Found", { status: 404 }) : Response.redirect(`${url}/asset`);
});
afterAll(stop);

test("PostgREST is downloaded once, with progress", async () => {
  const [cache, said] = [folder(), []];
  const program = await download(`${url}/release`, sum, cache, (line) => said.push(line));
  expect([versionOf(program), said.at(-1), readdirSync(cache).length]).toEqual([16, "  100%", 1]);
  expect(await download(`${url}/gone`, sum, cache)).toBe(program);
});

test("a wrong sum, a missing file or no network gives the manual way, and leaves nothing", async () => {
  const [cache, closed] = [folder(), await refusing()];
  for (const [from, sha256, why] of [
    [url, "0".repeat(64), "SHA-256"],
    [`${url}/gone`, sum, "404"],
    [closed.url, sum, "ECONNREFUSED"],
  ])
    await expect(download(from, sha256, cache, () => {})).rejects.toThrow(new RegExp(`${why}[^]*brew install`));
  expect(readdirSync(cache)).toEqual([]);
});

test("one on the PATH is used, and otherwise the system's own build is asked for and held to its pinned sum", async () => {
  const env = { PATH: folder(), POSTGREST_MIRROR: url, XDG_CACHE_HOME: folder() };
  const none = join(source, "none");
  expect(await findPostgrest({ ...env, PATH: source }, "darwin-arm64", none)).toEqual({
    program: "postgrest",
    version: 16,
  });
  await expect(findPostgrest(env, "darwin-arm64", none)).rejects.toThrow("SHA-256");
  expect(asked).toContain("/postgrest-v16.6-macos-aarch64.tar.xz");
  await expect(findPostgrest(env, "win32-x64", none)).rejects.toThrow("no PostgREST to download for win32-x64");
});

test.runIf(!spawnSync("ps").error)("without /proc, `ps` tells a live process from one that has ended", () => {
  expect(inspectWithPs(process.pid)).toMatchObject({
    parent: process.ppid,
    started: expect.stringMatching(/:\d\d \d{4}$/),
  });
  expect(inspectWithPs(spawnSync("true").pid)).toBeUndefined();
});

test("a new stack takes the machine's Postgres 17, and one that exists keeps the build that made it", async () => {
  function install(version) {
    const dir = folder();
    const script = `#!/bin/sh\n[ "$1" = --version ] && echo PostgreSQL ${version} || echo ${dir}\n`;
    mkdirSync(join(dir, "extension"));
    for (const file of ["pg_config", "postgres", "extension/unaccent.control"])
      writeFileSync(join(dir, file), script, { mode: 0o755 });
    return dir;
  }
  const [older, own, stack] = [install("15.4"), install("17.2"), folder()];
  const find = () => installedPostgres(`${older}:${own}`);
  expect(await postgresFor(stack, false, find)).toBe(await bundledPostgres());
  expect([await postgresFor(stack, true, find), await postgresFor(stack, false, () => undefined)]).toEqual([own, own]);
  rmSync(join(own, "postgres"));
  await expect(postgresFor(stack, false, find)).rejects.toThrow("which is gone");
});
