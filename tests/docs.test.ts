import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";

const rows = parse(readFileSync("docs/asvs.csv"), { columns: true });
const STATUSES = ["met", "operator", "not-applicable", "open"];

test("each ASVS requirement has a status, a note and, if it is met, evidence that exists", () => {
  expect(new Set(rows.map(({ id }) => id)).size).toBe(253);
  const isSound = ({ status, file, evidence, note }) =>
    STATUSES.includes(status) && note && (!file || existsSync(file)) && (status !== "met" || (file && evidence));
  expect(rows.filter((row) => !isSound(row))).toEqual([]);
});

test("every link between the docs leads to a file", () => {
  const pages = [
    "README.md",
    "AGENTS.md",
    "SECURITY.md",
    "CHANGELOG.md",
    ...readdirSync("docs")
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ];
  const links = pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/\]\((?!http)([^)#]+)/g)].map(([, path]) => join(dirname(page), path)),
  );
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});
