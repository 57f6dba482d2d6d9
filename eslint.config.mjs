import js from "@eslint/js";
import next from "@next/eslint-plugin-next";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";
import project from "./scripts/lint/rules.mjs";

const TESTS = ["**/*.test.ts", "e2e/**", "supabase/tests/**", "tests/**"];

export default defineConfig(
  { ignores: ["**/.next/", ".local/", "test-results/", "**/next-env.d.ts", "lib/db/types.ts"] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    rules: {
      "no-undef": "off",
      eqeqeq: ["error", "smart"],
      "no-eval": "error",
      "no-new-func": "error",
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
    },
  },
  {
    files: ["app/**/*.tsx", "components/**"],
    extends: [reactHooks.configs.flat.recommended, next.configs.recommended],
  },
  {
    files: ["**/*.ts", "**/*.tsx"],
    ignores: TESTS,
    languageOptions: { parserOptions: { projectService: true } },
    // A check that is not awaited checks nothing.
    rules: {
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-misused-promises": ["error", { checksVoidReturn: false }],
    },
  },
  {
    files: ["app/**", "components/**", "lib/**"].map((folder) => `${folder}/*.{ts,tsx,mjs}`),
    ignores: TESTS,
    plugins: { project },
    rules: { "project/imports": "error", "project/guarded": "error", "project/dangerous": "error" },
  },
  // Playwright reads a fixture's dependencies from its first parameter, even when it has none.
  { files: TESTS, rules: { "no-empty-pattern": "off" } },
);
