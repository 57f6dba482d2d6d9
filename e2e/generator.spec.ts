import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { bareEnv, run, shareModules } from "@/tests/support/commands";

test("generated resources pass the checks and the isolation suite untouched, and work in a browser", async () => {
  test.setTimeout(600_000);
  const cwd = mkdtempSync(join(tmpdir(), "generate-"));
  try {
    await run("sh", [
      "-c",
      'git ls-files -z --cached --others --exclude-standard | tar c --null -T - | tar x -C "$0"',
      cwd,
    ]);
    await shareModules(cwd);
    for (const line of [
      "npm run generate -- resource trial_invoice number:string amount:number due:date paid:boolean notes:text",
      "npm run generate -- resource trial_habit done:boolean --owner user",
      "npm run check",
      "npx vitest run lib/trial- supabase/tests/{isolation,catalog,account-data,teams} -t 'trial_|owner creates|another tenant|nothing in the catalog|the export|deleting an account|role table'",
      "npx playwright test e2e/trial- --workers 1",
    ]) {
      const { code, output } = await run("bash", ["-c", line], { cwd, env: bareEnv });
      expect(code, `${line}\n${output.slice(-4000)}`).toBe(0);
    }
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
});
