import { createEnv } from "@t3-oss/env-nextjs";
import type { z } from "zod";
import { readSetting } from "./env-files";
import { GROUPS, variables } from "./env-schema";
import { hostDefaults } from "./host";

/** Validates the settings. The error lists every bad variable by name, and never a value. */
export function parseEnv(source: NodeJS.Dict<string>) {
  const problems = new Map<string, string>();
  const values: NodeJS.Dict<string> = {};
  for (const name of Object.keys(variables)) {
    try {
      values[name] = readSetting(name, source) ?? hostDefaults(source)[name];
    } catch (error) {
      problems.set(name, (error as Error).message);
    }
  }

  for (const group of GROUPS) {
    const given = group.find((name) => values[name]);
    for (const name of group)
      if (given && !values[name]) problems.set(name, `${name} is not set, and ${given} needs it`);
  }

  if (values.API_SIGNING_KEY && values.API_SIGNING_KEY === values.SUPABASE_SIGNING_KEY) {
    problems.set(
      "API_SIGNING_KEY",
      "API_SIGNING_KEY must differ from SUPABASE_SIGNING_KEY, or the Data API would accept its tokens",
    );
  }

  const fail = () => {
    const lines = [...problems.values()].map((problem) => `  - ${problem}`);
    throw new Error(["These settings need fixing (.env.example explains each):", ...lines].join("\n"));
  };
  const parsed = createEnv({
    server: variables,
    runtimeEnv: values as Record<keyof typeof variables, string | undefined>,
    onValidationError(issues) {
      for (const { path, message } of issues) {
        const name = String(path?.[0]);
        if (!problems.has(name)) problems.set(name, `${name} ${values[name] ? message : "is not set"}`);
      }
      return fail();
    },
  });
  return problems.size ? fail() : (parsed as z.output<z.ZodObject<typeof variables>>);
}

let parsed: ReturnType<typeof parseEnv> | undefined;

/** The settings. Parsed on first use, so the build needs none; instrumentation.ts asks as the server starts. */
export const env = () => (parsed ??= parseEnv(process.env));
