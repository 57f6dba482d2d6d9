// The command and the run-time reader, on a small project of their own.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { renderToStaticMarkup } from "react-dom/server";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { translatorFor } from "@/lib/i18n/translator";

const [run, root] = [promisify(execFile), resolve(".")];
const FRENCH = "locales/own/fr/core.po";
let cwd;

function write(path, text) {
  mkdirSync(dirname(join(cwd, path)), { recursive: true });
  writeFileSync(join(cwd, path), text);
}
const read = (path) => readFileSync(join(cwd, path), "utf8");
const catalogue = (entries) =>
  Object.entries(entries)
    .map(([english, text]) => `msgid "${english}"\nmsgstr "${text}"\n`)
    .join("\n");

const translate = (...args) =>
  run(
    `${root}/node_modules/.bin/tsx`,
    ["--tsconfig", `${root}/tsconfig.json`, `${root}/scripts/translate/command.ts`, ...args],
    {
      cwd,
    },
  ).catch((error) => error);

beforeEach(async () => {
  cwd = mkdtempSync(join(tmpdir(), "translate-"));
  write("package.json", '{ "palisade": {} }');
  write("lib/brand.ts", 'export const brand = {\n  name: "Kennel",\n};\n');
  write("app/page.tsx", 't("Walk {name}", { name });\nt("Dogs");');
  await run("git", ["init", "-q"], { cwd });
});
afterEach(() => {
  vi.restoreAllMocks();
  rmSync(cwd, { recursive: true });
});

test("adds a language, keeps what was translated, and reports what is missing or unused", async () => {
  expect((await translate("add", "fr")).stdout).toMatch(/fr: 0 of 2[^]*Missing[^]*"Walk \{name\}"/);
  expect(read("lib/brand.ts")).toMatch(/languages: \[.*"fr"\]/);
  expect(read(FRENCH)).toMatch(/#: app\/page\.tsx\nmsgid "Dogs"[^]*msgid "Walk/);

  write(FRENCH, catalogue({ Dogs: "Chiens", Cats: "Chats" }));
  expect((await translate()).stdout).toMatch(/fr: 1 of 2[^]*Unused:\s+\S+ "Cats"/);
  expect(read(FRENCH)).toMatch(/Chats[^]*Chiens/);
  expect((await translate("--check")).code).toBeUndefined();
  expect((await translate("--check", "--strict")).code).toBe(1);
}, 120_000);

test("a broken catalogue fails the check with its file and line, and is never rewritten", async () => {
  write("locales/own/it/core.po", catalogue({ Dogs: "Cani", "Walk {name}": "Porta {nome}" }));
  const broken = 'msgid "Dogs"\nmsgstr "Chiens"\n\nmsgid "Walk {name}"\nmsgstr Promener\n';
  write(FRENCH, broken);
  const { code, stderr } = await translate();
  expect(code).toBe(1);
  expect(stderr).toMatch(/locales\/own\/it\/core\.po:5: .*\{name\}/);
  expect(stderr).toContain(`${FRENCH}:5:`);
  expect(read(FRENCH)).toBe(broken);
}, 60_000);

test("at run time a product's entry wins, a bad one is passed over, and a translation is text", () => {
  write("locales/shipped/nl/core.po", catalogue({ Dogs: "Honden", Cats: "Katten" }));
  write("locales/shipped/nl/broken.po", "msgid nonsense");
  write(
    "locales/own/nl/core.po",
    catalogue({ Dogs: "<3 honden", "Walk {name}": "Laat {naam} uit", "Feed {name}": "<script>{name}</script>" }),
  );
  vi.spyOn(process, "cwd").mockReturnValue(cwd);
  const t = translatorFor("nl");
  expect([t("Cats"), t("Walk {name}", { name: "Rex" }), t("Feed {name}", { name: "Rex" })]).toEqual([
    "Katten",
    "Walk Rex",
    "Feed Rex",
  ]);
  expect(renderToStaticMarkup(t.rich("Dogs", {}))).toBe("&lt;3 honden");
});
