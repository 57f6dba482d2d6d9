import type { Client } from "pg";
import { EXECUTABLE } from "@/supabase/grants";
import { FUNCTIONS, RELATIONS } from "./ours";
import { relationFindings } from "./relations";
import { NARROW_TRIGGERS } from "./triggers";

const ROLES = "unnest(array['anon', 'authenticated', 'service_role']) role";
const reaches = `(has_any_column_privilege(role, r.oid, 'select, insert, update, references')
  or has_table_privilege(role, r.oid, 'delete, truncate, trigger'))`;

// `true`, and the two usual ways of saying "anyone who is signed in".
const ADMITS_ALL = `'^(true|\\(+( SELECT )?auth.(uid\\(\\)( AS uid\\))? IS NOT NULL|role\\(\\)( AS role\\))? = ''authenticated''::text)\\))$'`;

const CHECKS = [
  `select name || ' has no row-level security' from ${RELATIONS} r where relkind in ('r', 'p') and not relrowsecurity`,
  `select name || ' is a view without security_invoker' from ${RELATIONS} r where relkind = 'v'
   and not exists (select from pg_options_to_table(reloptions) where option_name = 'security_invoker' and option_value::boolean)`,
  `select format('%s is granted to %s', name, role) from ${RELATIONS} r, ${ROLES}
   where ${reaches} and (role <> 'authenticated' or schema <> 'public' or relkind in ('m', 'f'))`,
  `select name || ' can be truncated by authenticated' from ${RELATIONS} r
   where has_table_privilege('authenticated', r.oid, 'truncate')`,
  `select format('%s.%s says who owns a row, and can be updated', name, attname)
   from ${RELATIONS} r join pg_attribute a on a.attrelid = r.oid
   where attname in ('workspace_id', 'user_id', 'author_id') and has_column_privilege('authenticated', r.oid, attnum, 'update')`,
  `select format('the policy "%s" on %s lets in every tenant. Scope it with private.workspaces_permitting() or private.session_user_id()', polname, name)
   from ${RELATIONS} r join pg_policy p on polrelid = r.oid and polpermissive
   where (pg_get_expr(polqual, polrelid) ~ ${ADMITS_ALL} or polcmd in ('a', '*') and pg_get_expr(polwithcheck, polrelid) ~ ${ADMITS_ALL})
   and has_any_column_privilege('authenticated', r.oid, 'select, insert, update')
   and not exists (select from pg_policy where polrelid = r.oid and not polpermissive and polqual is not null and polcmd in ('*', p.polcmd))`,
  `select format('a change to %s of %s skips its %s trigger. Run \`npm run db:migrate\`', missed, "table", trigger) from (${NARROW_TRIGGERS}) t`,
  `select name || ' does not set its search_path' from ${FUNCTIONS} f
   where not exists (select from unnest(proconfig) setting where setting like 'search_path=%')`,
  `select format('the %s schema is open to %s', nspname, role) from pg_namespace, ${ROLES}
   where nspname in ('private', 'graphile_worker') and has_schema_privilege(role, oid, 'usage')`,
];

/** What in this database would let a caller past row-level security. It reads the catalog and changes nothing. */
export async function catalogFindings(sql: Pick<Client, "query">) {
  const findings: string[] = [];
  for (const text of CHECKS) findings.push(...(await sql.query({ text, rowMode: "array" })).rows.flat());

  findings.push(...(await relationFindings(sql)));

  const executable = await sql.query<{ name: string; role: keyof typeof EXECUTABLE }>(
    `select name, role from ${FUNCTIONS} f, ${ROLES} where has_function_privilege(role, f.oid, 'execute')`,
  );
  for (const { name, role } of executable.rows) {
    if (!EXECUTABLE[role].includes(name))
      findings.push(`${name} can be run by ${role}, and is not in supabase/grants.ts or a feature's grants`);
  }
  return findings;
}
