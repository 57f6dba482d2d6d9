// The first generator's `version` and `audit` triggers list their columns, so a column that is added later escapes both.
import type { Client } from "pg";

/** Each such trigger that misses a column which callers can change, and its definition without the list. */
export const NARROW_TRIGGERS = `
  select format('%s.%s', c.relnamespace::regnamespace, c.relname) as "table", tgname as trigger, string_agg(attname, ', ') as missed,
    regexp_replace(pg_get_triggerdef(t.oid), '^CREATE (TRIGGER .*?UPDATE) OF .*? ON ', 'CREATE OR REPLACE \\1 ON ') as widened
  from pg_trigger t join pg_class c on c.oid = tgrelid join pg_attribute on attrelid = tgrelid and attnum > 0
  where (tgname, tgfoid) in (('version', to_regproc('private.next_version')), ('audit', to_regproc('private.audit_change')))
    and cardinality(tgattr::int2[]) > 0 and attnum <> all (tgattr) and has_column_privilege('authenticated', attrelid, attnum, 'update')
  group by t.oid, c.oid, c.relnamespace, c.relname, tgname`;

export async function widenTriggers(sql: Pick<Client, "query">) {
  for (const { widened } of (await sql.query<{ widened: string }>(NARROW_TRIGGERS)).rows) await sql.query(widened);
}
