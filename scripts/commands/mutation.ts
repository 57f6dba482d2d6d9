// Weakens the database one defence at a time, on a throwaway stack, and counts how many of those the tests notice.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { command } from "../cli";
import { withClient } from "../db/connect";
import { mutantsOf } from "../db/mutants";
import { startStack, TEST_NOTES } from "../stack";

await command(async () => {
  const stack = await startStack({ sqlFile: TEST_NOTES });
  async function passes(args: string[], stdio: "ignore" | "inherit" = "ignore") {
    const env = { ...process.env, ...stack.env, MUTATED_STACK: "1" };
    const vitest = ["node_modules/vitest/vitest.mjs", "run", "--bail=1", "--maxWorkers=1", "--reporter=dot"];
    const [code] = await once(spawn(process.execPath, [...vitest, ...args], { env, stdio }), "close");
    return code === 0;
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
  ];
  // Vitest starts with the slowest file, and this one takes minutes, so it gets a run of its own.
  const SLOW = ["supabase/tests/isolation"];

  await withClient(stack.databaseUrl, async (sql) => {
    const mutants = (await mutantsOf(sql)).filter(
      ({ name }) => !process.argv[2] || process.argv.slice(2).some((part) => name.includes(part)),
    );
    if (!(await passes([...QUICK, ...SLOW], "inherit"))) throw new Error("The tests fail before any mutation.");
    let killed = 0;
    for (const { name, apply, undo, likely } of mutants) {
      await sql.query(apply);
      const survives = (await passes(likely)) && (await passes(QUICK)) && (await passes(SLOW));
      await sql.query(undo);
      console.log(`${survives ? "SURVIVED" : "killed  "}  ${name}`);
      if (!survives) killed++;
    }
    console.log(`\n${killed} of ${mutants.length} killed`);
    process.exitCode = killed === mutants.length ? 0 : 1;
  }).finally(stack.stop);
});
