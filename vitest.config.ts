import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname, "server-only": "next/dist/compiled/server-only/empty.js" } },
  test: {
    include: ["{lib,scripts,supabase,tests}/**/*.test.ts"],
    globalSetup: "tests/support/vitest-setup.ts",
    setupFiles: "tests/support/vitest-worker.ts",
    server: { deps: { inline: ["next-auth"] } },
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
