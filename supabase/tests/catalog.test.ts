import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { catalogFindings } from "@/scripts/db/catalog";
import { withClient } from "@/scripts/db/connect";
import { migrate } from "@/scripts/db/migrate";
import { withScratchDatabase } from "@/scripts/db/scratch";
import { generateTypes, TYPES_FILE } from "@/scripts/db/types";
import { EXECUTABLE } from "../grants";

const findingsAfter = (change) =>
  withClient(process.env.DATABASE_URL, async (sql) => {
    await sql.query(`begin; ${change}`);
    return catalogFindings(sql);
  });

test("nothing in the catalog gets round row-level security", async () => {
  expect(await findingsAfter("")).toEqual([]);
});

test.each([
  ["create table public.t ()", "public.t has no row-level security"],
  ["create schema added; create table added.t ()", "added.t has no row-level security"],
  ["create view public.v as select 1", "public.v is a view without security_invoker"],
  [
    "create materialized view public.m as select 1; grant select on m to authenticated",
    "public.m is granted to authenticated",
  ],
  ["grant select (title) on test_notes to anon", "public.test_notes is granted to anon"],
  ["grant select on test_notes to service_role", "public.test_notes is granted to service_role"],
  ["grant truncate on test_notes to authenticated", "public.test_notes can be truncated by authenticated"],
  ["grant update (workspace_id) on test_notes to authenticated", "public.test_notes.workspace_id says who owns a row"],
  ["create function public.f() returns int return 1", "public.f does not set its search_path"],
  ["grant execute on function find_password to anon", "public.find_password can be run by anon"],
  ['create policy "Open" on test_notes for select using (true)', 'the policy "Open" on public.test_notes lets in'],
  ['create policy "Open" on test_notes for insert with check (true)', 'the policy "Open" on public.test_notes'],
  ['create policy "Open" on test_notes using ((select auth.uid()) is not null)', 'the policy "Open" on'],
  ["grant usage on schema private to authenticated", "the private schema is open to authenticated"],
])("the catalog check notices `%s`", async (change, finding) => {
  expect(await findingsAfter(change)).toEqual([expect.stringContaining(finding)]);
});

test("Supabase's automatic RLS is no finding", async () => {
  const made =
    "create function public.rls_auto_enable() returns event_trigger language plpgsql security definer as 'begin end'";
  expect(await findingsAfter(`${made}; grant execute on function rls_auto_enable to public`)).toEqual([]);
});

test("a new function can be run by nobody until it is granted", async () => {
  expect(await findingsAfter("create function public.f() returns int set search_path = '' return 1")).toEqual([]);
});

// Supabase's linter warns of these, because each is run for every row. Join them with `or`.
const DOUBLED = `
  select format('%s has several permissive policies for %s to %s', tablename, role, verb) as finding
  from pg_policies, unnest(array['SELECT', 'INSERT', 'UPDATE', 'DELETE']) verb, unnest(array['anon', 'authenticated']::name[]) role
  where schemaname = 'public' and permissive = 'PERMISSIVE' and cmd in (verb, 'ALL') and roles && array[role, 'public']
  group by tablename, role, verb having count(*) > 1`;

test("no table has several permissive policies for one role and verb", async () => {
  const doubledAfter = (change) =>
    withClient(process.env.DATABASE_URL, async (sql) => (await sql.query(`begin; ${change}; ${DOUBLED}`)).at(-1).rows);
  expect(await doubledAfter("select")).toEqual([]);
  expect(await doubledAfter('create policy "More" on test_notes for select using (false)')).toEqual([
    { finding: "test_notes has several permissive policies for authenticated to SELECT" },
  ]);
});

const PRIVILEGES = `
  select grantee::text, table_name::text as name, column_name || ' ' || privilege_type as privilege
  from information_schema.column_privileges where table_schema in ('public', 'private')
  union select grantee, table_name, privilege_type from information_schema.table_privileges where table_schema in ('public', 'private')
  union select grantee, object_name, privilege_type from information_schema.usage_privileges where object_schema = 'public'
  union select grantee, routine_schema || '.' || routine_name, privilege_type
  from information_schema.routine_privileges where routine_schema in ('public', 'private')
  order by 1, 2, 3`;

const privilegesUnder = (defaults, inspect?) =>
  withScratchDatabase(async ({ databaseUrl }) => {
    for (const kind of ["tables", "sequences", "functions"]) {
      await withClient(databaseUrl, (sql) =>
        sql.query(`alter default privileges in schema public ${defaults(kind)} anon, authenticated, service_role`),
      );
    }
    await migrate(databaseUrl);
    await inspect?.(databaseUrl);
    return (await withClient(databaseUrl, (sql) => sql.query(PRIVILEGES))).rows;
  });

test("the migrations give the same privileges under any defaults, and the types match them", async () => {
  const open = await privilegesUnder((kind) => `grant all on ${kind} to`);
  const closed = await privilegesUnder(
    (kind) => `revoke all on ${kind} from`,
    async (url) => expect(readFileSync(TYPES_FILE, "utf8"), "Run `npm run db:types`").toBe(await generateTypes(url)),
  );
  expect(open).toEqual(closed);
  for (const [role, names] of Object.entries(EXECUTABLE)) {
    const granted = open.filter(({ grantee, privilege }) => grantee === role && privilege === "EXECUTE");
    expect(granted.map(({ name }) => name).sort()).toEqual(names.toSorted());
  }
});
