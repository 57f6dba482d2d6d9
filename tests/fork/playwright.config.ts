import { defineConfig } from "@playwright/test";
import base from "../../playwright.config";

const SUITES = /(tutorial|upgrade|second-release)\.spec\.ts$/;

export default defineConfig({
  ...base,
  projects: [
    // These run a project's own suites. They start first, so that the others fill the second core meanwhile.
    { name: "long", testMatch: SUITES },
    { name: "short", testIgnore: SUITES },
  ],
  testDir: ".",
  outputDir: "../../test-results",
  globalSetup: "./setup.ts",
  fullyParallel: false,
  expect: { timeout: 30_000 },
  timeout: 1_500_000,
});
