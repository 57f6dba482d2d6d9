import { defineConfig } from "@playwright/test";
import base from "../../playwright.config";

const SUITES = /(tutorial|upgrade|second-release)\.spec\.ts$/;

export default defineConfig({
  ...base,
  projects: [
    { name: "in pairs", testIgnore: SUITES },
    // These run a project's own suites, which take both cores. So they go last, one at a time.
    { name: "alone", testMatch: SUITES, workers: 1 },
  ],
  testDir: ".",
  outputDir: "../../test-results",
  globalSetup: "./setup.ts",
  fullyParallel: false,
  expect: { timeout: 30_000 },
  timeout: 900_000,
});
