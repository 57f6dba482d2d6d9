// Weakens the database one defence at a time, on a throwaway stack, and counts how many of those the tests notice.
import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Client } from "pg";
import { command } from "../cli";
import { withClient } from "../db/connect";
import { foreignKeys, pointersOf } from "../db/relations";
import { startStack, TEST_NOTES } from "../stack";

interface Mutant {
  name: string;
  apply: string;
  undo: string;
  /** The file and the tests most likely to notice, which are tried before all the rest. */
  likely: string[];
}

/** Stand-ins with the checks' signatures, which let everything through. */
const UNCHECKED = {
  require_user: "() returns uuid return auth.uid()",
  require_any_session: "() returns uuid return auth.uid()",
  require_recent_auth: "() returns uuid return auth.uid()",
  require_factor_change: "() returns uuid return auth.uid()",
  require_admin: "() returns boolean return true",
  require_permission: "(uuid, text) returns boolean return true",
  require_rank: "(uuid, public.workspace_role) returns boolean return true",
  may_change_post: "(uuid, uuid) returns boolean return true", // feature:posts
  sso_require_owner: "(uuid) returns boolean return true", // feature:sso
  claim_blob: "(uuid) returns boolean return true",
};

async function policyMutants(sql: Client): Promise<Mutant[]> {
  const { rows } = await sql.query(
    "select format('alter policy %I on public.%I', policyname, tablename) as alter, * from pg_policies where schemaname = 'public'",
  );
  return rows.flatMap((policy) =>
    [
      ["using", policy.qual],
      ["with check", policy.with_check],
    ]
      .filter(([, rule]) => rule)
      .map(([clause, rule]) => ({
        name: `${policy.tablename}: ${policy.policyname}`,
        apply: `${policy.alter} ${clause} (true)`,
        undo: `${policy.alter} ${clause} (${rule})`,
        likely: ["supabase/tests/isolation", "-t", `^${policy.tablename} `],
      })),
  );
}

async function checkMutants(sql: Client): Promise<Mutant[]> {
  for (const [name, rest] of Object.entries(UNCHECKED)) await sql.query(`create function private.no_${name}${rest}`);
  const { rows } = await sql.query<{ name: string; text: string }>(
    "select proname as name, pg_get_functiondef(oid) as text from pg_proc where pronamespace::regnamespace::text in ('public', 'private') order by 1",
  );
  const call = new RegExp(`(?<!FUNCTION private\\.)(?<=private\\.)(${Object.keys(UNCHECKED).join("|")})\\(`, "g");
  return rows.flatMap(({ name, text }) =>
    [...text.matchAll(call)].map(({ 1: check, index }) => ({
      name: `${name}: ${check}`,
      apply: `${text.slice(0, index)}no_${text.slice(index)}`,
      undo: text,
      likely: ["supabase/tests/functions", "-t", `^${name} `],
    })),
  );
}

/** The rules about a team's own provider, and about apps: where each is written, and the words without which it would not hold. */
const TEAM_RULES = [
  ["private.workspaces_permitting", "w.id = coalesce(v_session.only_workspace_id, w.id)"],
  ["private.workspaces_permitting", "not (w.requires_provider and private.lacks_provider(w, v_session))"],
  ["private.live_session", "v_session.only_workspace_id is null"],
  ["private.require_recent_auth", "v_workspace_id = v_session.only_workspace_id"],
  ["private.workspaces_of_own_keys", "w.id = coalesce(s.only_workspace_id, w.id)"],
  ["private.workspaces_of_own_keys", "not private.lacks_provider(w, s)"],
  ["private.key_permissions", "k.is_vouched"],
  ["private.key_permissions", "w.allows_apps"],
] as const;

async function ruleMutants(sql: Client): Promise<Mutant[]> {
  const mutants = [];
  for (const [where, rule] of TEAM_RULES) {
    const { rows } = await sql.query(
      `select coalesce(pg_get_functiondef(to_regproc($1)),
         format('create or replace view %s with (security_invoker) as %s', $1::text, pg_get_viewdef(to_regclass($1)))) as text`,
      [where],
    );
    const { text } = rows[0] as { text: string };
    if (!text.includes(rule)) throw new Error(`${where} no longer says: ${rule}`);
    const likely = ["supabase/tests/isolation", "supabase/tests/functions", "-t", "provider"];
    mutants.push({ name: `rule, ${where}: ${rule}`, apply: text.replace(rule, "true"), undo: text, likely });
  }
  return mutants;
}

/** Makes each key that a caller writes a plain one, without the owner. */
async function relationMutants(sql: Client): Promise<Mutant[]> {
  const mutants = [];
  for (const key of (await foreignKeys(sql)).filter((key) => key.columns.length > 1 && pointersOf(key).length)) {
    const { rows } = await sql.query(
      "select pg_get_constraintdef(oid) as rule from pg_constraint where conrelid = $1::regclass and quote_ident(conname) = $2",
      [key.table, key.name],
    );
    const replace = `alter table ${key.table} drop constraint ${key.name}, add constraint ${key.name}`;
    const [column, table] = [pointersOf(key)[0], key.table.replace("public.", "")];
    const target = key.target.replace("memberships", "users");
    mutants.push({
      name: `${table}.${column}: a key without its owner`,
      apply: `${replace} foreign key (${column}) references ${target} on delete cascade`,
      // The tests leave rows that point across.
      undo: `${replace} ${rows[0].rule.replace(" NOT VALID", "")} not valid`,
      likely: ["supabase/tests/isolation", "-t", `^${table} `],
    });
  }
  return mutants;
}

await command(async () => {
  const stack = await startStack({ sqlFile: TEST_NOTES });
  async function passes(args: string[]) {
    const env = { ...process.env, ...stack.env, MUTATED_STACK: "1" };
    return (
      (
        await once(
          spawn(process.execPath, ["node_modules/vitest/vitest.mjs", "run", "--bail=1", "--maxWorkers=1", ...args], {
            env,
            stdio: "ignore",
          }),
          "close",
        )
      )[0] === 0
    );
  }
  const ALL = [
    "supabase/tests/functions",
    "supabase/tests/teams",
    "supabase/tests/isolation",
    "lib/files",
    "lib/resource",
  ];

  await withClient(stack.databaseUrl, async (sql) => {
    const mutants = [
      ...(await policyMutants(sql)),
      ...(await checkMutants(sql)),
      ...(await ruleMutants(sql)),
      ...(await relationMutants(sql)),
    ].filter(({ name }) => !process.argv[2] || process.argv.slice(2).some((part) => name.includes(part)));
    if (!(await passes(ALL))) throw new Error("The tests fail before any mutation. Run `npm test` first.");
    let killed = 0;
    for (const { name, apply, undo, likely } of mutants) {
      await sql.query(apply);
      const survives = (await passes(likely)) && (await passes(ALL));
      await sql.query(undo);
      console.log(`${survives ? "SURVIVED" : "killed  "}  ${name}`);
      if (!survives) killed++;
    }
    console.log(`\n${killed} of ${mutants.length} killed`);
    process.exitCode = killed === mutants.length ? 0 : 1;
  }).finally(stack.stop);
});
