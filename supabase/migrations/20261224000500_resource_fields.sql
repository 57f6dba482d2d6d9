-- What the generator's counters, lists of rows or files, and comments share.

-- Sorts as a dictionary does, with "Depot 2" before "Depot 10", whatever the database's own locale.
create collation private.natural_order (provider = icu, locale = 'und-u-kn');

-- The last number that each table's counter gave, for each workspace or person.
create table private.counters (
  owner_id uuid not null generated always as (coalesce(workspace_id, user_id)) stored,
  table_name text not null,
  last bigint not null,
  workspace_id uuid references public.workspaces on delete cascade,
  user_id uuid references public.users on delete cascade,
  primary key (owner_id, table_name)
);
create index on private.counters (workspace_id);
create index on private.counters (user_id) where user_id is not null;
alter table private.counters enable row level security;

-- Moves a counter on by p_count, from p_at_least if it is below that, and returns where it then stands.
-- The row stays locked until commit, so simultaneous writers each see the one before.
create function private.advance_counter(p_table text, p_owner_id uuid, p_count bigint, p_at_least bigint default 0) returns bigint
language sql set search_path = '' as $$
  insert into private.counters as c (table_name, last, workspace_id, user_id)
  select p_table, p_at_least + p_count, id, null from public.workspaces where id = p_owner_id
  union all select p_table, p_at_least + p_count, null, id from public.users where id = p_owner_id
  on conflict (owner_id, table_name) do update set last = greatest(c.last, p_at_least) + p_count returning last;
$$;

-- A trigger that gives a new row the next number, in the column that is its argument, whatever the caller sent.
-- An import reserves its numbers beforehand, so that others can write while it runs.
create function private.number_row() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if current_setting('app.importing_into', true) = tg_table_name then
    return new;
  end if;
  return jsonb_populate_record(new, jsonb_build_object(tg_argv[0],
    private.advance_counter(tg_table_name, (to_jsonb(new) ->> private.owner_column(tg_relid))::uuid, 1)));
end $$;

-- Makes a bigint column count each owner's rows from 1. The rows that it has already are numbered by their age.
create function private.allow_counter(p_table regclass, p_column text) returns void
language plpgsql set search_path = '' as $$
declare
  v_name text := (select relname from pg_catalog.pg_class where oid = p_table);
  v_owner text := private.owner_column(p_table);
begin
  perform private.without_triggers(p_table, format(
    'update %1$s t set %2$I = n from (select id, row_number() over (partition by %3$I order by created_at, id) n from %1$s) aged where aged.id = t.id',
    p_table, p_column, v_owner));
  delete from private.counters where table_name = v_name;
  execute format('select private.advance_counter(%L, %I, count(*)) from %s group by %2$I', v_name, v_owner, p_table);
  execute format('create unique index %I on %s (%I, %I)', format('%s_%s_%s_key', v_name, v_owner, p_column), p_table, v_owner, p_column);
  execute format('create trigger %I before insert on %s for each row execute function private.number_row(%L)', 'count_' || p_column, p_table, p_column);
  execute format('grant insert (%I) on %s to authenticated', p_column, p_table);
  if exists (select from pg_catalog.pg_attribute where attrelid = p_table and attname = 'row_words') then
    perform private.rebuild_search(p_table);
  end if;
end $$;

-- Runs as the caller. A foreign key ignores row-level security, so this refuses a new entry that the writer cannot read.
-- Its arguments are the list's column and the table that it points at.
create function private.check_list() returns trigger
language plpgsql set search_path = '' as $$
declare
  v_row jsonb := to_jsonb(new);
  v_added uuid[] := array(
    select jsonb_array_elements_text(v_row -> tg_argv[0]) except select jsonb_array_elements_text(to_jsonb(old) -> tg_argv[0]));
  v_owner text := case when v_row ? 'workspace_id' then 'workspace_id = ($2 ->> ''workspace_id'')::uuid'
    -- A personal row that held a team's file would keep that team from being deleted.
    when tg_argv[1] = 'public.files' then 'workspace_id = (select id from public.workspaces where personal_user_id = ($2 ->> ''user_id'')::uuid)'
    else 'user_id = ($2 ->> ''user_id'')::uuid' end;
  v_claims text := current_setting('request.jwt.claims', true);
  v_found integer;
begin
  if v_added = '{}' then
    return null;
  elsif not v_row ? 'workspace_id' then
    -- A team's Scope reaches a person's own rows, whose files are in their personal workspace.
    perform set_config('request.jwt.claims', (nullif(v_claims, '')::jsonb - 'workspace_id')::text, true);
  end if;
  execute format('select count(*) from %s where id = any ($1) and %s', tg_argv[1]::regclass, v_owner) into v_found using v_added, v_row;
  perform set_config('request.jwt.claims', v_claims, true);
  if v_found < cardinality(v_added) then
    -- In the words that Postgres has for a row that is not there, so that the two cannot be told apart.
    raise foreign_key_violation using
      message = format('insert or update on table "%1$s" violates foreign key constraint "%1$s_%2$s_fkey"', tg_table_name, tg_argv[0]),
      detail = format('Key is not present in table "%s".', split_part(tg_argv[1], '.', 2));
  end if;
  return null;
end $$;

-- A trigger that keeps a list's join table equal to the column that is its argument.
create function private.mirror_list() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_row jsonb := to_jsonb(new);
  v_ids uuid[] := array(select jsonb_array_elements_text(v_row -> tg_argv[0]));
  v_join text := format('public.%I', tg_table_name || '__' || tg_argv[0]);
  v_owner text := case when v_row ? 'workspace_id' then 'workspace_id' else 'user_id' end;
begin
  if tg_op = 'UPDATE' then
    execute format('delete from %s where row_id = $1 and target_id <> all ($2)', v_join) using new.id, v_ids;
  end if;
  if v_ids <> '{}' then
    execute format('insert into %s (%I, row_id, target_id) select $3, $1, unnest($2) on conflict do nothing', v_join, v_owner)
    using new.id, v_ids, (v_row ->> v_owner)::uuid;
  end if;
  return null;
end $$;

-- For a uuid[] column that lists rows of another table, or files. People write the column, so a row and its list are one
-- statement. A trigger copies it to the join table TABLE__COLUMN, whose foreign keys keep what is listed from being deleted.
create function private.allow_list(p_table regclass, p_column text, p_target regclass) returns void
language plpgsql set search_path = '' as $$
declare
  v_join text := (select format('public.%I', relname || '__' || p_column) from pg_catalog.pg_class where oid = p_table);
  v_owner text := private.owner_column(p_table);
  v_is_files boolean := p_target = 'public.files'::regclass;
begin
  execute format($sql$
    create table %1$s (
      %2$I uuid not null constraint owner_fkey references public.%3$I on delete cascade,
      row_id uuid not null,
      target_id uuid not null,
      primary key (row_id, target_id),
      constraint row_fkey foreign key (%2$I, row_id) references %4$s (%2$I, id) on delete cascade,
      constraint target_fkey foreign key (%2$I, target_id) references %5$s (%6$I, id)
    );
    create index on %1$s (target_id);
    create index on %1$s (%2$I);
    alter table %1$s enable row level security;
    revoke all on %1$s from anon, authenticated, service_role;
    grant select on %1$s to authenticated;
    create policy "Whoever reads the row reads its list" on %1$s for select to authenticated
      using (%7$s and exists (select from %4$s parent where parent.id = %1$s.row_id))$sql$,
    v_join, v_owner, case v_owner when 'user_id' then 'users' else 'workspaces' end, p_table, p_target,
    case when v_is_files and v_owner = 'user_id' then 'author_id' else v_owner end,
    case v_owner when 'user_id' then 'user_id = (select private.session_user_id())' else 'workspace_id in (select private.open_workspaces())' end);
  -- Triggers fire in the order of their names, and holding a file makes it readable, so the check comes first.
  execute format('create trigger %I after insert or update of %I on %s for each row execute function private.check_list(%2$L, %4$L)',
    'check_' || p_column, p_column, p_table, p_target);
  execute format('create trigger %I after insert or update of %I on %s for each row execute function private.mirror_list(%2$L)',
    'mirror_' || p_column, p_column, p_table);
  if v_is_files then
    execute format('create trigger release after delete on %s for each row execute function private.release_old_file(%L)', v_join, 'target_id');
  end if;
end $$;

-- Records that a row changed, and which columns. Of what it holds, it records only its name.
-- The argument names the resource: 'note' gives 'note.created'.
-- An import writes one entry for all of its rows, since each entry locks the workspace's log until the commit.
create or replace function private.audit_change() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_row jsonb := to_jsonb(coalesce(new, old));
  v_action text := tg_argv[0] || case tg_op when 'INSERT' then '.created' when 'UPDATE' then '.updated' else '.deleted' end;
  v_details jsonb := '{}';
begin
  if private.is_author_leaving(to_jsonb(old), v_row) or current_setting('app.importing_into', true) = tg_table_name then
    return null;
  elsif tg_op = 'DELETE' and v_row ->> 'id' = any (private.erasing_ids(tg_relid)::text[]) then
    -- private.defer_deletion() has recorded it.
    return null;
  elsif tg_op = 'UPDATE' and v_row ?& '{workspace_id, row_name}' then
    v_details := jsonb_build_object('changed', array(
      select key from jsonb_each(v_row - '{version, updated_at, row_name, row_words}'::text[]) after
      join jsonb_each(to_jsonb(old)) before using (key) where after.value <> before.value));
  end if;
  perform private.audit_row(v_action, v_row, v_details);
  return null;
end $$;

-- Records that a comment changed, under the name of the row that it is on, and none of its text. The arguments are the
-- entry's subject, that row's table and the comment's column for it. Comments that go with their row leave no entries.
create function private.audit_comment() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_row jsonb := to_jsonb(coalesce(new, old));
  v_name text;
begin
  execute format('select row_name from public.%I where id = $1', tg_argv[1]) into v_name using (v_row ->> tg_argv[2])::uuid;
  if v_name is not null and not private.is_author_leaving(to_jsonb(old), v_row) then
    perform private.audit_workspace((v_row ->> 'workspace_id')::uuid,
      tg_argv[0] || case tg_op when 'INSERT' then '.created' when 'UPDATE' then '.updated' else '.deleted' end,
      (v_row ->> 'id')::uuid, jsonb_build_object('name', v_name));
  end if;
  return null;
end $$;

-- A trigger that keeps a table's total in public.usage, once a statement however many rows it
-- touches.
create or replace function private.count_rows() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_sign integer := case tg_op when 'INSERT' then 1 else -1 end;
begin
  -- An import counts its rows at its end, so that others can write while it runs.
  if current_setting('app.importing', true) = 'on' or current_setting('app.importing_into', true) = tg_table_name then
    return null;
  elsif tg_table_name = 'posts' then
    perform private.add_usage(workspace_id, 'posts', v_sign * count(*)) from changed where trashed_at is null group by workspace_id;
  else
    perform private.add_usage(workspace_id, tg_argv[0], v_sign * count(*)) from changed group by workspace_id;
  end if;
  return null;
end $$;
