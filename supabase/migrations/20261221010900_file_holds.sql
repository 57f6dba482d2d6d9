-- A file lives while a row holds it, is read by whoever may read such a row, and is public while one of them shows it.
-- Any row with a foreign key to public.files holds that file: the catalog is asked, so there is no list to forget.

insert into private.permissions values ('files:write', 'editor') on conflict do nothing;

drop index public.files_workspace_id_id_idx;
alter table public.files add unique (workspace_id, id);

-- Each foreign key to a file: its table, its column, and the column that says who owns the row.
create function private.file_keys() returns jsonb
language sql stable security definer set search_path = '' as $$
  select coalesce(jsonb_agg(jsonb_build_object('holder', conrelid::bigint, 'key', attname, 'owner', (
    select max(o.attname::text) from pg_catalog.pg_attribute o where o.attrelid = conrelid and o.attname in ('workspace_id', 'user_id')))), '[]')
  from pg_catalog.pg_constraint
  join pg_catalog.pg_attribute on attrelid = conrelid and attnum = conkey[array_position(confkey, 1::smallint)]
  where confrelid = 'public.files'::regclass and contype = 'f';
$$;
grant execute on function private.file_keys to authenticated;

-- Runs as the caller, so each table's own policies decide. A row that points across owners opens nothing.
create function private.sees_holder(p_keys jsonb, f public.files) returns boolean
language plpgsql stable set search_path = '' as $$
declare
  k record;
  v_found boolean;
begin
  for k in select * from jsonb_to_recordset(p_keys) as (holder oid, key text, owner text) loop
    continue when k.owner is null or not has_column_privilege(k.holder, k.key, 'select') or not has_column_privilege(k.holder, k.owner, 'select');
    execute format('select exists (select from %s where %I = $1 and %I = $2)', k.holder::regclass, k.key, k.owner)
    into v_found using f.id, case k.owner when 'user_id' then f.author_id else f.workspace_id end;
    if v_found then
      return true;
    end if;
  end loop;
  return false;
end $$;
grant execute on function private.sees_holder to authenticated;

-- A condition on `f`, a row of public.files.
create function private.unheld_condition() returns text
language sql stable set search_path = ''
return (
  select string_agg(format('not exists (select from %s where %I = f.id)', holder::regclass, key), ' and ')
  from jsonb_to_recordset(private.file_keys()) as (holder oid, key text)
);

create function private.is_unheld(p_id uuid) returns boolean
language plpgsql stable security definer set search_path = '' as $$
declare
  v_is_unheld boolean;
begin
  execute format('select %s from (select $1 as id) f', private.unheld_condition()) into v_is_unheld using p_id;
  return v_is_unheld;
end $$;
grant execute on function private.is_unheld to authenticated;

-- The workspaces in which the calling session or key may do anything at all.
create function private.open_workspaces() returns setof uuid
language sql stable security definer rows 5 set search_path = '' as $$
  select private.workspaces_permitting('workspace:read')
  union select workspace_id from private.key_permissions where id = (auth.jwt() ->> 'api_key_id')::uuid and user_id = auth.uid();
$$;
grant execute on function private.open_workspaces to authenticated;

drop policy "Members read their workspaces' files" on public.files;
drop policy "Editors delete their own files, and admins any" on public.files;
create policy "A file is read through a row that holds it, and until then by its uploader" on public.files for select to authenticated
  using (workspace_id in (select private.open_workspaces())
    and (private.sees_holder((select private.file_keys()), files) or author_id = (select auth.uid()) and private.is_unheld(id)));
create policy "People delete their own uploads that nothing holds" on public.files for delete to authenticated
  using (workspace_id in (select private.open_workspaces()) and author_id = (select auth.uid()) and private.is_unheld(id));

-- Deletes a file unless something holds it. The lock makes this wait for a row that is taking hold of it just now.
create function private.release_file(p_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  perform from public.files where id = p_id for update;
  delete from public.files where id = p_id and private.is_unheld(p_id);
end $$;

create function private.release_unheld_files(p_before timestamptz) returns void
language plpgsql set search_path = '' as $$
begin
  execute format('select private.release_file(id) from public.files f where created_at < $1 and %s', private.unheld_condition())
  using p_before;
end $$;

-- For rows that hold any number of files. A table takes part after `select private.allow_files('public.its_name')`.
create table public.file_holds (
  workspace_id uuid not null references public.workspaces on delete cascade,
  row_id uuid not null,
  file_id uuid not null,
  -- A trigger finds this from row_id.
  row_table regclass not null default 0,
  primary key (row_id, file_id),
  foreign key (workspace_id, file_id) references public.files (workspace_id, id) on delete cascade
);
create index on public.file_holds (file_id);
create index on public.file_holds (workspace_id);

-- Runs as the caller. Locking a row takes the table's update policy as well as its select policy.
create function private.reaches_row(p_table regclass, p_id uuid, p_to_change boolean) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_id uuid;
begin
  if has_any_column_privilege(p_table, case when p_to_change then 'update' else 'select' end) then
    execute format('select id from %s where id = $1 %s', p_table, case when p_to_change then 'for key share' end) into v_id using p_id;
  end if;
  return v_id is not null;
end $$;
grant execute on function private.reaches_row to authenticated;

-- A function, since a policy on file_holds that named public.files would be a cycle.
create function private.sees_file(p_id uuid) returns boolean
language plpgsql set search_path = '' as $$
begin
  return exists (select from public.files where id = p_id);
end $$;
grant execute on function private.sees_file to authenticated;

alter table public.file_holds enable row level security;
revoke all on public.file_holds from anon, authenticated, service_role;
grant select (workspace_id, row_id, file_id), insert (workspace_id, row_id, file_id), delete on public.file_holds to authenticated;

create policy "Whoever reads a row sees what it holds" on public.file_holds for select to authenticated
  using (workspace_id in (select private.open_workspaces()) and private.reaches_row(row_table, row_id, false));
create policy "Whoever changes a row gives it files that they can read" on public.file_holds for insert to authenticated
  with check (private.reaches_row(row_table, row_id, true) and private.sees_file(file_id));
create policy "Whoever changes a row takes its files away" on public.file_holds for delete to authenticated
  using (workspace_id in (select private.open_workspaces()) and private.reaches_row(row_table, row_id, true));

create function private.drop_holds() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  delete from public.file_holds where row_id = old.id and row_table = tg_relid;
  return null;
end $$;

create function private.allow_files(p_table regclass) returns void
language plpgsql set search_path = '' as $$
begin
  execute format('create trigger drop_holds after delete on %s for each row execute function private.drop_holds()', p_table);
end $$;

-- The row must be in the file's workspace or, if a user owns it, the file in that user's personal one.
create function private.find_holder() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_row jsonb;
begin
  for new.row_table in select tgrelid from pg_catalog.pg_trigger where tgfoid = 'private.drop_holds'::regproc loop
    execute format('select to_jsonb(t) from %s t where id = $1', new.row_table) into v_row using new.row_id;
    if new.workspace_id = coalesce((v_row ->> 'workspace_id')::uuid,
      (select id from public.workspaces where personal_user_id = (v_row ->> 'user_id')::uuid)) then
      return new;
    end if;
  end loop;
  perform private.refuse(404, 'There is nothing with that id here that can hold a file.');
end $$;
create trigger find_holder before insert on public.file_holds for each row execute function private.find_holder();

create function private.hold_dropped() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.release_file(old.file_id);
  return null;
end $$;
create trigger dropped after delete on public.file_holds for each row execute function private.hold_dropped();

-- Whoever may write anything in a workspace may upload to it, so that a key needs no scope beyond its resource's.
drop function public.attach_file;
create function public.attach_file(p_id uuid, p_workspace_id uuid, p_name text, p_type text, p_size integer, p_quota bigint)
returns void language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_permission(p_workspace_id, coalesce((
    select name from private.permissions
    where name like '%:write' and p_workspace_id in (select private.workspaces_permitting(name)) limit 1), 'files:write'));
  perform private.claim_blob(p_id);
  insert into public.files (id, workspace_id, author_id, name, type, size) values (p_id, p_workspace_id, auth.uid(), p_name, p_type, p_size);
  -- Where there are plans, the plan's limit stands in for this quota.
  if private.add_usage(p_workspace_id, 'storage', 0) > p_quota and (private.plan_of(p_workspace_id)).id is null then
    perform private.refuse(413, format('This workspace can store at most %s. Delete some files first.', pg_size_pretty(p_quota)));
  end if;
end $$;
grant execute on function public.attach_file to authenticated;

-- Both steps or neither, and the second under the caller's own policies.
create function public.attach_file_to(
  p_row_id uuid, p_id uuid, p_workspace_id uuid, p_name text, p_type text, p_size integer, p_quota bigint
) returns void language sql set search_path = '' as $$
  select public.attach_file(p_id, p_workspace_id, p_name, p_type, p_size, p_quota);
  insert into public.file_holds (workspace_id, row_id, file_id) values (p_workspace_id, p_row_id, p_id);
$$;
grant execute on function public.attach_file_to to authenticated;

-- A table makes files public by having a function private.shows_file(its row, the file's id) that says so.
create or replace function public.published_file(p_id uuid) returns table (name text, type text)
language plpgsql stable security definer set search_path = '' as $$
declare
  f public.files := (
    select x from public.files x join public.workspaces w on w.id = x.workspace_id and w.suspended_at is null where x.id = p_id);
  h record;
  v_is_shown boolean;
begin
  for h in
    select * from (
      select holder::regclass, format('%I = $1 and %I = %L', key, owner, case owner when 'user_id' then f.author_id else f.workspace_id end) as holds
      from jsonb_to_recordset(private.file_keys()) as (holder oid, key text, owner text) where owner is not null
      union select row_table, 'id in (select row_id from public.file_holds where file_id = $1)' from public.file_holds where file_id = p_id
    ) holders
    where f.id is not null and to_regprocedure(format('private.shows_file(%s, uuid)', holder)) is not null
  loop
    execute format('select exists (select from %s r where %s and private.shows_file(r, $1))', h.holder, h.holds) into v_is_shown using p_id;
    if v_is_shown then
      return query select f.name, f.type;
      return;
    end if;
  end loop;
end $$;
