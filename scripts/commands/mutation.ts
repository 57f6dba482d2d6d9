// Weakens the database one defence at a time, on a throwaway stack, and counts how many of those the tests notice.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { stripVTControlCharacters } from "node:util";
import { command } from "../cli";
import { withClient } from "../db/connect";
import { mutantsOf } from "../db/mutants";
import { startStack, TEST_NOTES } from "../stack";

await command(async () => {
  const stack = await startStack({ sqlFile: TEST_NOTES });
  /** The first of these tests that fails, or nothing if all pass. */
  async function firstFailure(args: string[]) {
    const env = { ...process.env, ...stack.env, MUTATED_STACK: "1" };
    const vitest = ["node_modules/vitest/vitest.mjs", "run", "--bail=1", "--maxWorkers=1", "--reporter=dot"];
    const child = spawn(process.execPath, [...vitest, ...args], { env, stdio: ["ignore", "ignore", "pipe"] });
    const [errors, [code]] = await Promise.all([text(child.stderr), once(child, "close")]);
    if (code === 0) return undefined;
    const failure = /FAIL +(.+\n.*)/.exec(stripVTControlCharacters(errors))?.[1];
    if (!failure) throw new Error(`Vitest stopped without a failing test:\n${errors}`);
    return failure;
  }
  const QUICK = [
    "supabase/tests/functions",
    "supabase/tests/anon",
    "supabase/tests/teams",
    "supabase/tests/member-removal",
    "supabase/tests/role",
    "supabase/tests/row-",
    "lib/files",
    "lib/resource",
    "lib/inbox", // feature:inbox
    "lib/sharing", // feature:sharing
    "lib/sso/scim/roles", // feature:sso
  ];
  // Vitest starts with the slowest file, and this one takes minutes, so it gets a run of its own.
  const SLOW = ["supabase/tests/isolation"];

  await withClient(stack.databaseUrl, async (sql) => {
    const mutants = (await mutantsOf(sql)).filter(
      ({ name }) => !process.argv[2] || process.argv.slice(2).some((part) => name.includes(part)),
    );
    const broken = await firstFailure([...QUICK, ...SLOW]);
    if (broken) throw new Error(`A test fails before any mutation: ${broken}`);
    let killed = 0;
    for (const { name, apply, undo, likely } of mutants) {
      await sql.query(apply);
      const failure = (await firstFailure(likely)) ?? (await firstFailure(QUICK)) ?? (await firstFailure(SLOW));
      await sql.query(undo);
      console.log(`${failure ? "killed  " : "SURVIVED"}  ${name}`);
      if (!failure) continue;
      // On a busy machine a test can fail for another reason, such as a timeout. This lets the reader tell.
      console.log(failure.replace(/^/gm, "            "));
      killed++;
    }
    console.log(`\n${killed} of ${mutants.length} killed`);
    process.exitCode = killed === mutants.length ? 0 : 1;
  }).finally(stack.stop);
});
