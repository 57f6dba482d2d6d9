-- A spreadsheet on its way into a resource. The request stores its cells here, and a job checks and then writes them.

-- Each person has one for each table of a workspace.
create table private.row_imports (
  id uuid primary key default gen_random_uuid(),
  workspace_id uuid not null,
  user_id uuid not null,
  table_name text not null,
  -- Its name, its columns, its count of rows and what was noted as it was read.
  file jsonb not null,
  state text not null default 'uploading' check (state in ('uploading', 'checking', 'checked', 'importing', 'imported')),
  -- Goes up with each check, so that an old tab cannot start what it did not show.
  version integer not null default 0,
  settings jsonb not null default '{}',
  -- The session that asked. The job acts as that one, and can do no more.
  session_id uuid,
  progress real not null default 0,
  report jsonb,
  -- Where the table's counter stood before this import reserved its numbers, and after.
  numbers bigint[],
  created_at timestamptz not null default now(),
  unique (workspace_id, user_id, table_name),
  foreign key (workspace_id, user_id) references public.memberships on delete cascade
);
alter table private.row_imports enable row level security;

create table private.row_import_batches (
  import_id uuid not null references private.row_imports on delete cascade,
  place integer not null,
  -- JSON, kept as text since a cell may hold what jsonb cannot.
  rows text not null,
  -- What is wrong with each bad row, by its number in the file.
  problems jsonb not null default '{}',
  primary key (import_id, place)
);
alter table private.row_import_batches enable row level security;

-- Refuses a caller who may add no row to a table. Its policies then decide on each row.
create function private.require_importer(p_workspace_id uuid, p_table text) returns void
language plpgsql stable set search_path = '' as $$
declare
  v_things text := split_part(private.read_permission(to_regclass(format('public.%I', p_table))), ':', 1);
begin
  if v_things is null or (private.team_session()).id is null then
    perform private.refuse(404, 'Nothing can be imported there.');
  end if;
  perform private.require_permission(p_workspace_id, coalesce((
    select name from private.all_permissions where name = v_things || case v_things when p_table then ':create' else ':update:own' end
  ), v_things || ':write'));
end $$;

-- The caller's own import, locked, if they may still import there.
create function private.own_row_import(p_id uuid) returns private.row_imports
language plpgsql set search_path = '' as $$
declare
  v_import private.row_imports;
begin
  select * into v_import from private.row_imports where id = p_id and user_id = auth.uid() for no key update;
  if not found then
    perform private.refuse(404, 'This import was discarded, or another file took its place. Reload the page.');
  end if;
  perform private.require_importer(v_import.workspace_id, v_import.table_name);
  return v_import;
end $$;

-- Starts an import in place of the caller's last one into that table, unless that is still being written.
create function public.begin_row_import(p_workspace_id uuid, p_table text, p_file jsonb) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid;
begin
  perform private.require_importer(p_workspace_id, p_table);
  delete from private.row_imports where (workspace_id, user_id, table_name) = (p_workspace_id, auth.uid(), p_table) and state <> 'importing';
  insert into private.row_imports (workspace_id, user_id, table_name, file) values (p_workspace_id, auth.uid(), p_table, p_file)
  on conflict do nothing returning id into v_id;
  if v_id is null then
    perform private.refuse(409, 'Your last file is still being imported. Wait for it, then try again.');
  end if;
  return v_id;
end $$;

-- Stores some of the file's rows.
create function public.stage_row_import(p_id uuid, p_place integer, p_rows text) returns void
language sql security definer set search_path = '' as $$
  insert into private.row_import_batches (import_id, place, rows)
  select id, p_place, p_rows from private.own_row_import(p_id) where state = 'uploading';
$$;

-- Queues a check under new settings or, without any, the import of what the last check showed.
-- Large files take turns, and so do small ones, so a deployment runs two at most, and a small one never waits for a large one.
create function public.queue_row_import(p_id uuid, p_version integer, p_settings jsonb default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_import private.row_imports := private.own_row_import(p_id);
begin
  if v_import.state in ('importing', 'imported') then
    perform private.refuse(409, 'This file''s import has been started already. Reload the page.');
  elsif v_import.version <> p_version or p_settings is null and v_import.state <> 'checked' then
    perform private.refuse(409, 'This import was changed in another tab. Reload the page.');
  end if;
  update private.row_imports set state = case when p_settings is null then 'importing' else 'checking' end, version = version + 1,
    settings = coalesce(p_settings, settings), session_id = (private.team_session()).id, progress = 0
  where id = p_id;
  perform graphile_worker.add_job('row_import', json_build_object('id', p_id, 'version', p_version + 1), max_attempts => 5,
    queue_name => case when (v_import.file ->> 'total')::integer > 2000 then 'large_row_imports' else 'small_row_imports' end);
end $$;

-- The caller's import into a table, if they have one.
create function public.read_row_import(p_workspace_id uuid, p_table text) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.require_importer(p_workspace_id, p_table);
  select to_jsonb(i) - '{session_id, numbers}'::text[] from private.row_imports i
  where (workspace_id, user_id, table_name) = (p_workspace_id, auth.uid(), p_table) and state <> 'uploading';
$$;

-- The next batch after p_place that has a bad row.
create function public.row_import_problems(p_id uuid, p_place integer) returns table (place integer, rows text, problems jsonb)
language sql security definer set search_path = '' as $$
  select private.own_row_import(p_id);
  select place, rows, problems from private.row_import_batches where import_id = p_id and place > p_place and problems <> '{}' order by 1 limit 1;
$$;

-- Forgets an import. One that is being written then commits nothing.
create function public.discard_row_import(p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  if (private.own_row_import(p_id)).state = 'imported' then
    perform private.refuse(409, 'This import has finished. Reload the page.');
  end if;
  delete from private.row_imports where id = p_id;
end $$;
grant execute on function public.begin_row_import, public.stage_row_import, public.queue_row_import, public.read_row_import,
  public.row_import_problems, public.discard_row_import to authenticated;

-- For the job. Runs a statement on a JSON array of rows, as the importer, and gives the error of each row that it refuses.
-- It tries them all at once first. A row that the statement passes over is one that the policies hide.
create function private.try_rows(p_statement text, p_rows jsonb) returns table (place integer, code text, message text)
language plpgsql set search_path = '' as $$
declare
  v_rows jsonb := p_rows;
  v_count integer;
begin
  set local role authenticated;
  for v_place in 0..jsonb_array_length(p_rows) loop
    if v_place > 0 then
      v_rows := jsonb_build_array(p_rows -> (v_place - 1));
    end if;
    begin
      execute p_statement using v_rows;
      get diagnostics v_count = row_count;
      if v_count < jsonb_array_length(v_rows) then
        raise insufficient_privilege;
      end if;
      exit when v_place = 0;
    exception when others then
      if sqlstate !~ '^(2[23]|42501|54000|P0001|PT4)' then
        raise;
      elsif v_place > 0 then
        return query select v_place - 1, sqlstate, sqlerrm;
      end if;
    end;
  end loop;
  set local role none;
end $$;
