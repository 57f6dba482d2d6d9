import type { Client } from "pg";
import { EXECUTABLE } from "@/supabase/grants";
import { relationFindings } from "./relations";
import { NARROW_TRIGGERS } from "./triggers";

const ROLES = "unnest(array['anon', 'authenticated', 'service_role']) role";
// Every schema but those of Postgres, Supabase and the job queue, so that one a fork adds is covered too.
export const OURS = `n.nspname !~ '^(pg_|information_schema$|extensions$|auth$|storage$|realtime$|vault$|graphql|pgbouncer$|supabase_|graphile_worker$)'`;
export const RELATIONS = `(select c.*, format('%s.%s', n.nspname, c.relname) as name, n.nspname as schema
  from pg_class c join pg_namespace n on n.oid = c.relnamespace where ${OURS} and c.relkind in ('r', 'p', 'v', 'm', 'f'))`;
// Nobody can call an event trigger's function, such as the one behind Supabase's automatic RLS.
export const FUNCTIONS = `(select p.*, format('%s.%s', n.nspname, p.proname) as name
  from pg_proc p join pg_namespace n on n.oid = p.pronamespace
  where ${OURS} and prorettype <> 'event_trigger'::regtype and not exists (select from pg_depend where objid = p.oid and deptype = 'e'))`;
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
