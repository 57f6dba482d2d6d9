import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { parse } from "csv-parse/sync";
import { config } from "@/lib/config";
import { sh } from "./released";

const rows = parse(readFileSync("docs/asvs.csv"), { columns: true });
const STATUSES = ["met", "operator", "not-applicable", "open"];

// Here, because a project need not maintain our table.
test("each ASVS requirement has a status, a note and, if it is met, evidence that exists", () => {
  expect(new Set(rows.map(({ id }) => id)).size).toBe(253);
  const isSound = ({ status, file, evidence, note }) =>
    STATUSES.includes(status) && note && (!file || existsSync(file)) && (status !== "met" || (file && evidence));
  expect(rows.filter((row) => !isSound(row))).toEqual([]);
});

// Here, because a project's own rows change as it removes features.
test("the ASVS totals in the docs are the file's", () => {
  for (const level of ["1", "2"]) {
    const counts = STATUSES.map((status) => rows.filter((row) => row.level === level && row.status === status).length);
    expect(readFileSync("docs/asvs.md", "utf8")).toMatch(new RegExp(`\\| ${[level, ...counts].join(" +\\| ")} `));
  }
});

// Here, because a project may reword its tests and docs.
test("the test or passage that an ASVS row cites is in its file", () => {
  const cited = rows.filter(({ evidence }) => evidence);
  expect(cited.length).toBeGreaterThan(100);
  expect(cited.filter(({ file, evidence }) => !readFileSync(file, "utf8").includes(evidence))).toEqual([]);
});

// Here, because a project's own routes need not do so.
test("every route answers the methods that it lacks", () => {
  const routes = readdirSync("app", { recursive: true }).filter((file) => /(?<!unknown\]\/)route\.ts$/.test(file));
  expect(routes.length).toBeGreaterThan(20);
  expect(routes.filter((file) => !readFileSync(`app/${file}`, "utf8").includes("= otherMethods("))).toEqual([]);
});

// Here, because a project may change its limits.
test("the limits in the docs are those of lib/config.ts", () => {
  const windows = { 60: "a minute", 3600: "an hour", 86400: "a day" };
  const rates = ["requests", "apiKey", "uploads", "downloads", "exports", "invitations", "newWorkspaces"]
    .map((name) => config.rateLimits[name])
    .map(({ max, windowSeconds }) => `${max.toLocaleString("en")} ${windows[windowSeconds]}`);
  const table = /^## Limits$[^#]+/m.exec(readFileSync("docs/security.md", "utf8"))[0];
  expect(table.match(/(?<=\| )\d[^|]*?(?= +\|)/g)).toEqual([
    ...Object.values(config.localLimits).map(({ bySession }) => `${bySession.toLocaleString("en")} a minute`),
    ...rates,
    `${config.session.max}`,
    `${config.files.workspaceQuotaBytes / 1024 ** 3} GB`,
    `${config.webhooks.maxEndpoints}`,
  ]);
});

// Here, because a project's own text may stay in English.
test("every message is translated into each language that Palisade ships", async () => {
  expect(await sh(".", "npm run -s translate -- --check --strict")).toMatch(/de: (\d+) of \1 [^]*ar: \1 of \1 /);
});
