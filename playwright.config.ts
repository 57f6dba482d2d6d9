import { defineConfig } from "@playwright/test";

// A spec's folder decides which command runs it. `npm test` runs every folder that is not named here.
// Slow, and seldom affected by a product's own changes:
const ACCOUNTS = ["e2e/account/**/*.spec.ts", "e2e/language/**/*.spec.ts"];
// These start, kill or rotate whole stacks:
const OPERATIONS = ["e2e/operations/**/*.spec.ts"];

export default defineConfig({
  testDir: "e2e",
  globalSetup: "./e2e/support/setup.ts",
  projects: [
    { name: "flows", testIgnore: [...ACCOUNTS, ...OPERATIONS] },
    { name: "accounts", testMatch: ACCOUNTS },
    { name: "operations", testMatch: OPERATIONS },
  ],
  forbidOnly: true,
  fullyParallel: true,
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  reporter: "list",
  use: {
    actionTimeout: 15_000,
    timezoneId: "UTC",
    screenshot: "only-on-failure",
    launchOptions: {
      // The set-up finds a browser, before the workers read this file.
      executablePath: process.env.CHROMIUM_PATH,
      args: ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
    },
  },
});
