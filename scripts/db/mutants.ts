// Each way in which `npm run test:mutation` weakens the database.
import type { Client } from "pg";
import { INBOX_RULES } from "./inbox-mutants"; // feature:inbox
import { foreignKeys, pointersOf } from "./relations";
import { SHARING_RULES } from "./sharing-mutants"; // feature:sharing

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
  require_part_of: "(uuid, text) returns boolean return true",
  require_events: "(uuid, text[]) returns boolean return true",
  require_importer: "(uuid, text) returns boolean return true",
  require_may_give: "(uuid, text) returns boolean return true",
  may_change_post: "(uuid, uuid) returns boolean return true", // feature:posts
  sso_require_owner: "(uuid) returns boolean return true", // feature:sso
  claim_blob: "(uuid) returns boolean return true",
};

/** Ways to get a policy wrong, each for the policies that have its pattern as Postgres prints them. */
const WEAKENINGS: Record<string, [RegExp, string]> = {
  "": [/^[^]+$/, "true"],
  ", for anyone's row": [/\( SELECT auth\.uid\(\) AS uid\) = author_id/, "true"],
  ", for an own row with no permission": [/(?<= OR [^]*)'\w+:\w+:own'/, "'workspace:read'"],
  ", without its parent": [
    /EXISTS \( SELECT\s+FROM \w+ parent\s+WHERE \([^)]*\)\)|private\.reaches_row\('[^)]*\)/,
    "true",
  ],
  ", for whoever reads its parent": [/p_to_change => true/, "false"],
  ", without the list of members": [/'members:list'/, "'workspace:read'"],
};

/** Opening these changes nothing, since a restrictive policy on the same table implies them. */
const IMPLIED = ["Admins read their workspaces' deliveries"];

async function policyMutants(sql: Client): Promise<Mutant[]> {
  const { rows } = await sql.query(
    "select format('alter policy %I on public.%I', policyname, tablename) as alter, * from pg_policies where schemaname = 'public'",
  );
  return rows
    .filter(({ policyname }) => !IMPLIED.includes(policyname))
    .flatMap((policy) => {
      const clauses: Record<string, string | null> = { using: policy.qual, "with check": policy.with_check };
      return Object.entries(clauses).flatMap(([clause, rule]) =>
        Object.entries(WEAKENINGS)
          .filter(([, [pattern]]) => rule && pattern.test(rule))
          .map(([how, [pattern, weaker]]) => ({
            name: `${policy.tablename}: ${policy.policyname}${how}`,
            apply: `${policy.alter} ${clause} (${rule!.replace(pattern, weaker)})`,
            undo: `${policy.alter} ${clause} (${rule})`,
            likely:
              policy.permissive === "RESTRICTIVE"
                ? ["row-rules", "member-removal", "row-erasure"]
                : ["supabase/tests/isolation", "-t", `^${policy.tablename} `],
          })),
      );
    });
}

async function checkMutants(sql: Client): Promise<Mutant[]> {
  for (const [name, rest] of Object.entries(UNCHECKED)) await sql.query(`create function private.no_${name}${rest}`);
  const { rows } = await sql.query<{ name: string; text: string }>(
    "select proname as name, pg_get_functiondef(oid) as text from pg_proc where pronamespace::regnamespace::text in ('public', 'private') order by 1",
  );
  const call = new RegExp(`(?<!FUNCTION private\\.)(?<=private\\.)(${Object.keys(UNCHECKED).join("|")})\\(`, "g");
  // A private function has no test of its own. Those of the functions that reach it are the ones to notice.
  function withCallers(name: string) {
    const names = new Set([name]);
    for (const callee of names) for (const row of rows) if (row.text.includes(`.${callee}(`)) names.add(row.name);
    return [...names];
  }
  // Only a fork's functions call require_rank().
  return rows
    .filter(({ name }) => name !== "require_rank")
    .flatMap(({ name, text }) =>
      [...text.matchAll(call)].map(({ 1: check, index }) => ({
        name: `${name}: ${check}`,
        apply: `${text.slice(0, index)}no_${text.slice(index)}`,
        undo: text,
        likely: ["supabase/tests/functions", "-t", `^(${withCallers(name).join("|")}) `],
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

/** Where a rule is written, its words, the tests that are about it, and what weakens it if `true` does not. */
export type Rule = [where: string, rule: string, tests: string[], weakened?: string];

/** The rules about scopes, roles and rows. */
const ACCESS_RULES: Rule[] = [
  ["private.workspaces_permitting", "w.id = coalesce(v_scope, w.id)", ["isolation", "-t", "two teams"]],
  [
    "private.workspaces_of_own_keys",
    "w.id = coalesce(private.scope_workspace(), w.id)",
    ["isolation", "-t", "two teams"],
  ],
  ["private.member_permissions", "(m.defined_role IS NULL)", ["row-rules"]],
  ["private.member_permissions", "(m.removed_at IS NULL)", ["member-removal"]],
  ["private.role_of", "(memberships.removed_at IS NULL)", ["member-removal"]],
  ["public.current_viewer", "m.removed_at is null", ["member-removal"]],
  ["private.key_permissions", "(p.given_by && k.scopes)", ["row-rules"]],
  ["private.key_permissions", "(m.permission = p.name)", ["row-rules"]],
  ["private.may_give", "private.role_permissions(p_role) <@ private.role_permissions(own)", ["role-sequences"]],
  [
    "private.good_invitations",
    "private.may_give(w.id, i.invited_by, COALESCE(i.defined_role, (i.role)::text))",
    ["tests/roles"],
  ],
  ["private.require_role_exists", "p_workspace_id = coalesce(workspace_id, p_workspace_id)", ["tests/roles"]],
  ["private.open_role", "workspace_id = p_workspace_id", ["tests/roles"]],
  ["private.complete_permissions", "needed <> all (v_held || 'workspace:read'::text)", ["tests/roles"], "false"],
  ["private.complete_permissions", "name not like '%:own'", ["tests/roles"], "name like '%:own'"],
  ["private.require_unused", "if v_is_used", ["row-erasure"], "if false"],
  ["private.check_reference", "not v_is_readable", ["row-rules"], "false"],
  ["private.hidden_from", "permission <> all (v_held)", ["row-rules"], "false"],
  ["private.hidden_from", "'members:list' <> all (v_held)", ["row-rules"], "false"],
  ["private.hidden_from", "v_hidden <> '{}'", ["row-rules"], "false"],
  ["private.emit_event", "m.defined_role is not null", ["row-rules"], "false"],
  ["private.check_list", "v_found < cardinality(v_added)", ["lib/resource/lists"], "false"],
  ["private.number_row", "current_setting('app.importing_into', true) = tg_table_name", ["lib/resource/lists"]],
  ["private.own_row_import", "user_id = auth.uid()", ["lib/resource/import/import", "-t", "role allows"]],
  ["private.try_rows", "set local role authenticated;", ["lib/resource/import/import", "-t", "role allows"], ""],
  [
    "private.try_rows",
    "v_count < jsonb_array_length(v_rows)",
    ["lib/resource/import/import", "-t", "role allows"],
    "false",
  ],
  ["private.readable_rows", "STABLE", ["lib/resource/search"], "STABLE SECURITY DEFINER"],
  ["public.row_activity", "private.reaches_row(rel.rel, row_activity.p_row_id, false)", ["lib/resource/activity"]],
  ["private.entries_of", "has_column_privilege('authenticated', p_table, attnum, 'select')", ["lib/resource/activity"]],
  ["private.tally", "STABLE", ["lib/resource/overview"], "STABLE SECURITY DEFINER"],
  ...INBOX_RULES, // feature:inbox
  ...SHARING_RULES, // feature:sharing
  ["private.require_part_of", "return v_held = p_permission", ["row-rules"], "return true"],
  ["private.require_events", "= any (private.hidden_from(p_workspace_id, auth.uid()))", ["row-rules"], "is null"],
];

async function ruleMutants(sql: Client): Promise<Mutant[]> {
  const mutants = [];
  const aboutProviders = ["supabase/tests/isolation", "supabase/tests/functions", "-t", "provider"];
  const teamRules = TEAM_RULES.map(([where, rule]): Rule => [where, rule, aboutProviders]);
  for (const [where, rule, likely, weakened = "true"] of [...teamRules, ...ACCESS_RULES]) {
    const { rows } = await sql.query(
      `select coalesce(pg_get_functiondef(to_regproc($1)),
         format('create or replace view %s with (security_invoker) as %s', $1::text, pg_get_viewdef(to_regclass($1)))) as text`,
      [where],
    );
    const { text } = rows[0] as { text: string };
    if (!text.includes(rule)) throw new Error(`${where} no longer says: ${rule}`);
    mutants.push({ name: `rule, ${where}: ${rule}`, apply: text.replace(rule, weakened), undo: text, likely });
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

export const mutantsOf = async (sql: Client) => [
  ...(await policyMutants(sql)),
  ...(await checkMutants(sql)),
  ...(await ruleMutants(sql)),
  ...(await relationMutants(sql)),
];
