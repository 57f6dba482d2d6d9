import { defineConfig } from "@playwright/test";

// The depths of the core's accounts and its kit, which a product's own changes seldom reach. See docs/testing.md for when they run.
const ACCOUNTS =
  /e2e\/(account|account-changes|admin|challenge|floods|holders|languages|logging|oauth|passwords|people|pseudo-language|recovery|translation)\.spec\.ts$/;

export default defineConfig({
  testDir: "e2e",
  globalSetup: "./e2e/support/setup.ts",
  projects: [
    { name: "flows", testIgnore: ["operations/**", ACCOUNTS] },
    { name: "accounts", testMatch: ACCOUNTS },
    // Each of these starts, kills or rotates whole stacks, which takes minutes. `npm run test:operations` runs them.
    { name: "operations", testMatch: "operations/**/*.spec.ts" },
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
