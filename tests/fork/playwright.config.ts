import { defineConfig } from "@playwright/test";
import base from "../../playwright.config";

export default defineConfig({
  ...base,
  projects: undefined,
  testDir: ".",
  outputDir: "../../test-results",
  globalSetup: "./setup.ts",
  fullyParallel: false,
  // Most of these run a whole suite of their own, which takes both cores.
  workers: 1,
  timeout: 900_000,
});
