-- What the core keeps for features: when each daily job last came due, and the tables of those that were removed.

create table private.daily_jobs (
  name text primary key,
  day date not null
);
alter table private.daily_jobs enable row level security;

-- Queues the job once when the clock in p_zone has passed p_at. A new one waits for its next turn.
create function private.queue_daily(p_name text, p_at time, p_zone text) returns void
language plpgsql set search_path = '' as $$
declare
  v_day date := (now() at time zone p_zone) - p_at::interval;
begin
  insert into private.daily_jobs values (p_name, v_day) on conflict do nothing;
  update private.daily_jobs set day = v_day where name = p_name and day < v_day;
  if found then
    perform graphile_worker.add_job(p_name, job_key => p_name);
  end if;
end $$;

-- Out of every caller's reach. Its rows still go with their owner, and still hold their files.
create schema retired;

create function private.retire_table(p_table regclass) returns void
language plpgsql set search_path = '' as $$
declare
  v_statement text;
begin
  for v_statement in
    select format('drop policy %I on %s', polname, p_table) from pg_catalog.pg_policy where polrelid = p_table
    union all
    select format('drop trigger %I on %s', tgname, p_table) from pg_catalog.pg_trigger
    where tgrelid = p_table and not tgisinternal and tgfoid <> 'private.drop_holds'::regproc
    union all
    -- An endpoint that takes one of its rows, such as the one that follows a reference to its own table.
    select format('drop function %s', p.oid::regprocedure) from pg_catalog.pg_proc p join pg_catalog.pg_class c on c.oid = p_table
    where pronamespace = 'public'::regnamespace and c.reltype = any (proargtypes)
    union all
    -- A row that nobody can see must not block the deletion of one that they can.
    select format('alter table %s drop constraint %I', p_table, conname) from pg_catalog.pg_constraint
    where conrelid = p_table and contype = 'f' and confdeltype in ('a', 'r') and confrelid <> 'public.files'::regclass
  loop
    execute v_statement;
  end loop;
  execute format('revoke all on %s from anon, authenticated, service_role', p_table);
  execute format('alter table %s set schema retired', p_table);
end $$;

-- Takes every permission `p_resource:…` away, from roles and from keys.
create function private.retire_permissions(p_resource text) returns void
language sql set search_path = '' as $$
  delete from private.permissions where split_part(name, ':', 1) = p_resource;
  update public.api_keys set scopes = array(select s from unnest(scopes) s where split_part(s, ':', 1) <> p_resource)
  where exists (select from unnest(scopes) s where split_part(s, ':', 1) = p_resource);
$$;

create function private.drop_retired_tables(variadic p_tables regclass[]) returns void
language plpgsql set search_path = '' as $$
begin
  delete from public.file_holds where row_table = any (p_tables);
  execute format('drop table %s', array_to_string(p_tables, ', '));
end $$;
