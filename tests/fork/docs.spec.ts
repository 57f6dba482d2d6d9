import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { parse } from "csv-parse/sync";

const rows = parse(readFileSync("docs/asvs.csv"), { columns: true });
const STATUSES = ["met", "operator", "not-applicable", "open"];

// Here, because a project's own rows change as it removes features.
test("the ASVS totals in the docs are the file's", () => {
  for (const level of ["1", "2"]) {
    const counts = STATUSES.map((status) => rows.filter((row) => row.level === level && row.status === status).length);
    expect(readFileSync("docs/security.md", "utf8")).toMatch(new RegExp(`\\| ${[level, ...counts].join(" +\\| ")} `));
  }
});
