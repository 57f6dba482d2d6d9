// Reads what a database is made of from its catalog, as a flat list of objects that can be compared one by one.
import type { Client } from "pg";
import { FUNCTIONS, OURS, RELATIONS } from "../db/ours";

export interface SchemaObject {
  kind: keyof typeof QUERIES;
  /** The table, function or type whose file it stands in, such as public.users. */
  subject: string;
  /** Its own name within that. A function's is its list of arguments. */
  name: string;
  /** What a message calls it. No two objects have the same. */
  label: string;
  /** What makes it. For a table, a column or a constraint, this is a piece of `create table`. */
  sql: string;
  /** What takes it away, where that loses no data. */
  drop: string | null;
  /** Objects with the same purpose can replace each other under a new name: a function's overloads, a verb's policies. */
  purpose: string | null;
}

const isOwn = (oid: string) => `not exists (select from pg_depend where objid = ${oid} and deptype = 'e')`;
const TABLES = `(select * from ${RELATIONS} r where relkind in ('r', 'p', 'f') and ${isOwn("r.oid")})`;
const OWNING_TABLE = `(select refobjid from pg_depend where objid = c.oid and deptype in ('a', 'i') and refclassid = 'pg_class'::regclass)`;
const SEQUENCES = `(select c.*, c.oid::regclass::text as name, ${OWNING_TABLE} as owning_table
  from pg_class c join pg_namespace n on n.oid = relnamespace where ${OURS} and relkind = 'S' and ${isOwn("c.oid")})`;
const SIGNATURE = `format('%s(%s)', name, oidvectortypes(proargtypes))`;
const roleName = (oid: string) => `case when ${oid} = 0 then 'public' else ${oid}::regrole::text end`;

/** Each has the subject, the thing that is granted on, its owner and its list of privileges, and a column if it is one's. */
const GRANTED = `
  select name as subject, name as target, relowner as owner, relacl as acl, null as col from ${RELATIONS} r where ${isOwn("r.oid")}
  union all select name, name, relowner, attacl, quote_ident(attname)
    from ${RELATIONS} r join pg_attribute on attrelid = r.oid and not attisdropped
  union all select coalesce(owning_table::regclass::text, name), 'sequence ' || name, relowner, relacl, null from ${SEQUENCES} s
  union all select name, 'function ' || ${SIGNATURE}, proowner, coalesce(proacl, acldefault('f', proowner)), null from ${FUNCTIONS} f
  union all select nspname, 'schema ' || quote_ident(nspname), nspowner, nspacl, null from pg_namespace n where ${OURS} and nspname <> 'public'`;

/** Each gives the fields of a SchemaObject after `kind`, in their order. */
const QUERIES = {
  schema: `select nspname::text, '', 'schema ' || nspname, format('create schema %I;', nspname), null, null
    from pg_namespace n where ${OURS} and nspname <> 'public' and ${isOwn("n.oid")}`,

  type: `select name, '', 'type ' || name, case typtype
      when 'e' then format(E'create type %s as enum (\\n%s\\n);', name,
        (select string_agg('  ' || quote_literal(enumlabel), E',\\n' order by enumsortorder) from pg_enum where enumtypid = t.oid))
      when 'c' then format(E'create type %s as (\\n%s\\n);', name,
        (select string_agg(format('  %I %s', attname, format_type(atttypid, atttypmod)), E',\\n' order by attnum)
         from pg_attribute where attrelid = typrelid and not attisdropped))
      else format('create domain %s as %s;', name, concat_ws(' ', format_type(typbasetype, typtypmod), case when typnotnull then 'not null' end,
        'default ' || pg_get_expr(typdefaultbin, 0),
        (select string_agg(pg_get_constraintdef(oid, true), ' ' order by conname) from pg_constraint where contypid = t.oid and contype = 'c')))
    end, null, null
    from pg_type t join pg_namespace n on n.oid = typnamespace, format_type(t.oid, null) name
    where ${OURS} and ${isOwn("t.oid")} and (typtype in ('e', 'd') or (select relkind from pg_class where oid = typrelid) = 'c')`,

  sequence: `select name, '', 'sequence ' || name,
      format('create sequence %s as %s increment %s start %s;', name, seqtypid::regtype, seqincrement, seqstart), null, null
    from ${SEQUENCES} s join pg_sequence on seqrelid = s.oid where owning_table is null`,

  table: `select name, '', 'table ' || name,
      format('create %stable %s', case relpersistence when 'u' then 'unlogged ' end, oid::regclass), null, null
    from ${TABLES} t`,

  view: `select name, '', 'view ' || name, format(E'create %s %s%s as\\n%s', case relkind when 'm' then 'materialized view' else 'or replace view' end,
      oid::regclass, ' with (' || array_to_string(reloptions, ', ') || ')', pg_get_viewdef(oid, true)), null, null
    from ${RELATIONS} r where relkind in ('v', 'm') and ${isOwn("r.oid")}`,

  column: `select name, attname::text, format('column %s.%s', name, attname),
      concat_ws(' ', quote_ident(attname), format_type(atttypid, atttypmod),
        'collate ' || nullif(attcollation, typcollation)::regcollation, case when attnotnull then 'not null' end,
        case attidentity when 'a' then 'generated always as identity' when 'd' then 'generated by default as identity' end,
        case attgenerated when '' then 'default ' || expression else format('generated always as (%s) stored', expression) end),
      null, null
    from ${TABLES} t join pg_attribute on attrelid = t.oid and attnum > 0 and not attisdropped
    join pg_type on pg_type.oid = atttypid left join pg_attrdef on (adrelid, adnum) = (attrelid, attnum),
    pg_get_expr(adbin, adrelid, true) expression`,

  constraint: `select name, conname::text, format('constraint %s on %s', conname, name),
      format('constraint %I %s', conname, pg_get_constraintdef(k.oid, true)),
      format('alter table %s drop constraint %I;', conrelid::regclass, conname), null
    from ${TABLES} t join pg_constraint k on conrelid = t.oid and contype in ('p', 'u', 'f', 'c', 'x')`,

  index: `select name, c.relname::text, format('index %s on %s', c.relname, name),
      pg_get_indexdef(c.oid, 0, true) || case when indisvalid then ';' else '; -- invalid' end,
      format('drop index %s;', c.oid::regclass), null
    from ${RELATIONS} r join pg_index on indrelid = r.oid join pg_class c on c.oid = indexrelid
    where ${isOwn("r.oid")} and not exists (select from pg_constraint where (conrelid, conindid) = (r.oid, c.oid) and contype in ('p', 'u', 'x'))`,

  security: `select name, '', 'row-level security of ' || name,
      format('alter table %s %s row level security%s;', oid::regclass, case when relrowsecurity then 'enable' else 'disable' end,
        case when relforcerowsecurity then ', force row level security' end), null, null
    from ${TABLES} t`,

  function: `select name, oidvectortypes(proargtypes), 'function ' || ${SIGNATURE}, rtrim(pg_get_functiondef(oid), E'\\n') || ';',
      format('drop routine %s;', oid::regprocedure), 'function ' || name
    from ${FUNCTIONS} f where prokind <> 'a'`,

  grant: `select subject, coalesce(col, ''), 'grant ' || what || ' to ' || role,
      format('grant %s to %s%s;', what, role, case when is_grantable then ' with grant option' end),
      format('revoke %s from %s;', what, role), case when target like 'function %' then 'function ' || subject end
    from (${GRANTED}) g, aclexplode(acl),
    lateral (select concat(lower(privilege_type), ' (' || col || ')', ' on ', target) as what, ${roleName("grantee")} as role) w
    where grantee <> owner`,

  policy: `select name, polname::text, format('policy "%s" on %s', polname, name),
      concat(format('create policy %I on %s', polname, polrelid::regclass), case when not polpermissive then ' as restrictive' end,
        ' for ', verb, ' to ', (select string_agg(${roleName("role")}, ', ' order by role::regrole::text collate "C") from unnest(polroles) role),
        E'\\n  using (' || pg_get_expr(polqual, polrelid, true) || ')', E'\\n  with check (' || pg_get_expr(polwithcheck, polrelid, true) || ')', ';'),
      format('drop policy %I on %s;', polname, polrelid::regclass), case when polpermissive then format('policy for %s on %s', verb, name) end
    from ${TABLES} t join pg_policy on polrelid = t.oid, lateral (select
      case polcmd when 'r' then 'select' when 'a' then 'insert' when 'w' then 'update' when 'd' then 'delete' else 'all' end as verb) v`,

  trigger: `select name, tgname::text, format('trigger %s on %s', tgname, name),
      pg_get_triggerdef(g.oid, true) || ';' || case when tgenabled = 'O' then '' else format(E'\\nalter table %s %s trigger %I;', tgrelid::regclass,
        case tgenabled when 'D' then 'disable' when 'A' then 'enable always' else 'enable replica' end, tgname) end,
      format('drop trigger %I on %s;', tgname, tgrelid::regclass), null
    from ${RELATIONS} r join pg_trigger g on tgrelid = r.oid and not tgisinternal`,

  // Rows, but policies read them, and only migrations write them.
  // An upgrade also reads the schemas of earlier releases, so a column that they lack is read through JSON.
  permission: `select name, '', 'permission ' || name,
      format(E'insert into private.permissions (name, least_role, for_keys) values (%L, %L, %s);', name, least_role, for_keys::text)
        || case when later.implies is null then '' else format(E'\\nupdate private.permissions set implies = %L where name = %L;', later.implies, name) end,
      format('delete from private.permissions where name = %L;', name), null
    from private.permissions p, jsonb_to_record(to_jsonb(p)) as later (implies text[])`,

  part: `select name, '', 'permission part ' || name, format('insert into private.permission_parts values (%L, %L);', name, whole),
      format('delete from private.permission_parts where name = %L;', name), null
    from private.permission_parts`,

  // A team's own roles are its data.
  role: `select id, '', 'role ' || id, format(E'select private.define_role(%L, %L, array[%s\\n]::text[]);', id, name,
        (select string_agg(format(E'\\n  %L', held), ',' order by held collate "C") from unnest(permissions) held)), null, null
    from private.role_definitions where workspace_id is null`,
};

/** The kinds that the schemas of earlier releases have no table for. */
const WITH_ROLES = ["part", "role"];

/** Postgres prints keywords in capitals, and our SQL has none. It quotes every name that has one, so this changes no meaning. */
const inLowerCase = (sql: string) =>
  sql.replace(/'[^']*'|"[^"]*"|[A-Z]+|\( (?=SELECT)/g, (part) =>
    /^['"]/.test(part) ? part : part.trim().toLowerCase(),
  );

export const byText = (a: string, b: string) => Number(a > b) - Number(a < b);

/** In a fixed order: by kind, then a table's columns as it has them and all else by label. It changes nothing. */
export async function readObjects(sql: Pick<Client, "query">): Promise<SchemaObject[]> {
  // With no search path, Postgres prints every name with its schema.
  const { search_path: path } = (await sql.query("show search_path")).rows[0];
  await sql.query("set search_path = ''");
  const objects: SchemaObject[] = [];
  try {
    const { has_roles: hasRoles } = (
      await sql.query("select to_regclass('private.role_definitions') is not null as has_roles")
    ).rows[0];
    for (const [kind, query] of Object.entries(QUERIES) as [SchemaObject["kind"], string][]) {
      if (!hasRoles && WITH_ROLES.includes(kind)) continue;
      const text = kind === "column" ? `${query} order by name, attnum` : query;
      const { rows } = await sql.query({ text, rowMode: "array" });
      const found = rows.map(([subject, name, label, made, drop, purpose]): SchemaObject => {
        // A function's body is as its author wrote it, on whatever system.
        const text = kind === "function" ? made.replaceAll("\r\n", "\n") : inLowerCase(made);
        return { kind, subject, name, label, sql: text, drop, purpose };
      });
      objects.push(...(kind === "column" ? found : found.sort((a, b) => byText(a.label, b.label))));
    }
  } finally {
    await sql.query("select set_config('search_path', $1, false)", [path]).catch(() => {});
  }
  return objects;
}

export const byLabel = <Each extends SchemaObject>(objects: Each[]) =>
  new Map(objects.map((object) => [object.label, object]));

/** The labels of the objects that only one of two schemas has, or that the two define differently. */
export function differing(one: SchemaObject[], other: SchemaObject[]) {
  const [a, b] = [byLabel(one), byLabel(other)];
  return [...new Set([...a.keys(), ...b.keys()])].filter((label) => a.get(label)?.sql !== b.get(label)?.sql);
}
