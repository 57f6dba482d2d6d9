import { expect, test } from "vitest";
import { withClient } from "../db/connect";
import { readObjects } from "../schema/objects";
import { describeDrift } from "./drift";

const MADE = `
  create type public.drift_kind as enum ('a', 'b');
  create table public.drift (id int primary key, n int check (n > 0), name text);
  create index drift_n on drift (n);
  alter table drift enable row level security;
  grant select (id) on drift to authenticated;
  create policy "Some" on drift for select to authenticated using (n = 1);
  create function public.drift() returns int language sql return 1;
  create trigger same before update on drift for each row execute function suppress_redundant_updates_trigger();
  create view private.drifting with (security_invoker) as select 1 as one;
  insert into private.permissions (name, least_role) values ('drift:read', 'admin')`;

const DIFFERS = "is not as the migrations make it";

test.each([
  ["select", undefined],
  ["insert into drift values (1); analyze drift; set search_path = private", undefined],
  ['alter policy "Some" on drift using (true)', `policy "Some" on public.drift ${DIFFERS}`],
  ['alter policy "Some" on drift to anon', `policy "Some" on public.drift ${DIFFERS}`],
  ['drop policy "Some" on drift', 'policy "Some" on public.drift is missing'],
  ["alter table drift disable row level security", `row-level security of public.drift ${DIFFERS}`],
  ["alter table drift disable trigger same", `trigger same on public.drift ${DIFFERS}`],
  ["alter table drift alter name set default 'A'", `column public.drift.name ${DIFFERS}`],
  ["alter table drift add extra int", "column public.drift.extra is in no migration"],
  ["alter table drift drop constraint drift_n_check", "constraint drift_n_check on public.drift is missing"],
  ["drop index drift_n", "index drift_n on public.drift is missing"],
  [
    "grant select (name) on drift to authenticated",
    "grant select (name) on public.drift to authenticated is in no migration",
  ],
  [
    "grant execute on function drift to public",
    "grant execute on function public.drift() to public is in no migration",
  ],
  ["grant usage on schema private to anon", "grant usage on schema private to anon is in no migration"],
  ["create or replace function drift() returns int language sql return 2", `function public.drift() ${DIFFERS}`],
  ["alter function drift security definer", `function public.drift() ${DIFFERS}`],
  [
    "create function drift(int) returns int return 1; grant execute on function drift(int) to anon",
    "function public.drift(integer) is in no migration",
  ],
  ["alter view private.drifting reset (security_invoker)", `view private.drifting ${DIFFERS}`],
  ["alter type drift_kind add value 'c' before 'b'", `type public.drift_kind ${DIFFERS}`],
  [
    "update private.permissions set least_role = 'viewer' where name = 'drift:read'",
    `permission drift:read ${DIFFERS}`,
  ],
  ["drop table drift", "table public.drift is missing"],
])("after `%s` the doctor says: %s", (change, finding) =>
  withClient(process.env.DATABASE_URL, async (sql) => {
    await sql.query(`begin; ${MADE}`);
    const expected = await readObjects(sql);
    await sql.query(change);
    expect(describeDrift(expected, await readObjects(sql))).toEqual(finding ? [finding] : []);
  }),
);
