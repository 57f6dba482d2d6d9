-- A link shows some columns of one row to whoever has its address.
create table private.row_links (
  id uuid primary key default gen_random_uuid(),
  workspace_id uuid not null references public.workspaces on delete cascade,
  row_table regclass not null,
  kind text not null generated always as ('link') stored,
  row_id uuid not null,
  hash text not null unique,
  -- Those of its table's rule when it was made, so that a wider rule does not widen what someone has already shared.
  columns text[] not null,
  label text check (length(label) between 1 and 100),
  -- Null for the link that a public form gave its sender.
  maker_id uuid,
  expires_at timestamptz,
  created_at timestamptz not null default clock_timestamp(),
  foreign key (row_table, kind) references private.sharing_rules on delete cascade,
  foreign key (workspace_id, maker_id) references public.memberships (workspace_id, user_id) on delete cascade
);
create index on private.row_links (row_id);
create index on private.row_links (workspace_id, maker_id);
create index on private.row_links (expires_at) where expires_at is not null;
alter table private.row_links enable row level security;

-- A trigger that deletes a row's links with it.
create function private.drop_links() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  delete from private.row_links where (row_table, row_id) = (tg_relid::regclass, old.id);
  return null;
end $$;

-- Lets a table's rows be shared by links that show these columns. Call it again to change them: the links that exist
-- lose a column that is taken away, and do not gain one that is added.
create function private.allow_link(p_table regclass, p_columns text[]) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.set_sharing_rule(p_table, 'link', p_columns);
  update private.row_links set columns = array(select unnest(columns) intersect select unnest(p_columns))
  where row_table = p_table and not columns <@ p_columns;
  execute format('create or replace trigger drop_links after delete on %s for each row execute function private.drop_links()', p_table);
end $$;

-- Follows a column's new name in a table's form and links.
create function private.rename_shared_column(p_table regclass, p_old text, p_new text) returns void
language sql set search_path = '' as $$
  update private.sharing_rules set columns = array_replace(columns, p_old, p_new) where row_table = p_table;
  update private.row_links set columns = array_replace(columns, p_old, p_new) where row_table = p_table and p_old = any (columns);
$$;

-- The permissions to update a table's rows, of which a member needs one: the wide ones, or with p_own the narrow one too.
create function private.updating_permissions(p_table regclass, p_own boolean) returns text[]
language sql stable set search_path = ''
return array(select split_part(private.read_permission(p_table), ':', 1) || verb
  from unnest(array[':write', ':update', case when p_own then ':update:own' end]) verb where verb is not null);

-- Records that a row was shared or unshared, under the name that its own audit entries have.
create function private.audit_link(p_link private.row_links, p_verb text) returns void
language plpgsql set search_path = '' as $$
declare
  v_name text;
begin
  execute format('select to_jsonb(r) ->> ''row_name'' from %s r where id = $1', p_link.row_table) into v_name using p_link.row_id;
  perform private.audit_workspace(p_link.workspace_id, coalesce(private.audit_subject(p_link.row_table), private.shared_name(p_link.row_table)) || '.' || p_verb,
    p_link.row_id, jsonb_strip_nulls(jsonb_build_object('name', v_name, 'for', p_link.label)));
end $$;

-- For members. Each function in `public` runs as the caller, so the table's own policies decide, and passes their answer on.

-- The table of this name, if its rows can have links. It refuses a key and a job, since a link needs a person behind it.
create function private.linkable_table(p_table text) returns regclass
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_any_session();
  return (private.sharing_rule(p_table, 'link')).row_table;
end $$;

-- Runs as the caller. What they may do with a row: 'update', 'read' or 'none'.
create function private.reach_of(p_table regclass, p_row_id uuid) returns text
language sql set search_path = ''
return case when private.reaches_row(p_table, p_row_id, true) then 'update'
  when private.reaches_row(p_table, p_row_id, false) then 'read' else 'none' end;

-- The links of a row that the caller may see and revoke. Where a policy has closed the row to changes, its links can
-- still be revoked by their makers, and by whoever may update all rows of its kind.
create function private.revocable_links(p_table regclass, p_row_id uuid, p_reach text) returns setof private.row_links
language sql stable set search_path = '' as $$
  select * from private.row_links
  where (row_table, row_id) = (p_table, p_row_id) and coalesce(expires_at > now(), true) and p_reach <> 'none'
    and (p_reach = 'update' or maker_id = auth.uid()
      or private.member_holds(workspace_id, auth.uid(), private.updating_permissions(p_table, false)));
$$;

-- What public.row_links() returns. A maker's name is given only to a caller who may list the members.
create function private.describe_links(p_table regclass, p_row_id uuid, p_reach text) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('mayAdd', p_reach = 'update',
    'columns', (select columns from private.sharing_rules where (row_table, kind) = (p_table, 'link')),
    'links', coalesce(jsonb_agg(jsonb_build_object(
      'id', l.id, 'label', label, 'createdAt', l.created_at, 'expiresAt', expires_at, 'isSenders', maker_id is null,
      'maker', case when maker_id = auth.uid() or workspace_id in (select private.workspaces_permitting('members:list')) then u.name end
    ) order by l.created_at), '[]'))
  from private.revocable_links(p_table, p_row_id, p_reach) l left join public.users u on u.id = maker_id;
$$;

-- A row's links, whether the caller may add one, and the columns that a new one would show.
create function public.row_links(p_table text, p_row_id uuid) returns jsonb
language sql set search_path = ''
return (select private.describe_links(t, p_row_id, private.reach_of(t, p_row_id)) from private.linkable_table(p_table) t);

-- Makes a link, if p_reach allows.
create function private.add_link(p_table regclass, p_row_id uuid, p_reach text, p_hash text, p_label text, p_seconds integer, p_max integer)
returns void language plpgsql security definer set search_path = '' as $$
declare
  v_link private.row_links;
begin
  if p_reach <> 'update' then
    perform private.refuse(case p_reach when 'read' then 403 else 404 end,
      case p_reach when 'read' then 'Only someone who may change this can share it.' else 'That was not found. It may have been deleted.' end);
  end if;
  perform pg_advisory_xact_lock(hashtextextended(p_row_id::text, 0));
  if (select count(*) from private.revocable_links(p_table, p_row_id, p_reach)) >= p_max then
    perform private.refuse(409, format('This can have at most %s links. Revoke one first.', p_max));
  end if;
  execute format('select workspace_id from %s where id = $1', p_table) into v_link.workspace_id using p_row_id;
  insert into private.row_links (workspace_id, row_table, row_id, hash, columns, label, maker_id, expires_at)
  select v_link.workspace_id, p_table, p_row_id, p_hash, columns, p_label, auth.uid(), now() + make_interval(secs => p_seconds)
  from private.sharing_rules where (row_table, kind) = (p_table, 'link') returning * into v_link;
  perform private.audit_link(v_link, 'shared');
end $$;

-- Makes a link to a row that the caller may update. Without p_seconds it does not expire.
create function public.share_row(p_table text, p_row_id uuid, p_hash text, p_max integer, p_label text default null, p_seconds integer default null)
returns void language sql set search_path = ''
begin atomic
  select private.add_link(t, p_row_id, private.reach_of(t, p_row_id), p_hash, p_label, p_seconds, p_max) from private.linkable_table(p_table) t;
end;

-- Deletes a link, if p_reach allows.
create function private.revoke_link(p_table regclass, p_row_id uuid, p_reach text, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_link private.row_links;
begin
  delete from private.row_links where id = p_id and id in (select id from private.revocable_links(p_table, p_row_id, p_reach))
  returning * into v_link;
  if not found then
    perform private.refuse(404, 'That link has already ended, or is not yours to revoke. Reload the page.');
  end if;
  perform private.audit_link(v_link, 'unshared');
end $$;

-- Revokes one of a row's links.
create function public.unshare_row(p_table text, p_row_id uuid, p_id uuid) returns void
language sql set search_path = ''
begin atomic
  select private.revoke_link(t, p_row_id, private.reach_of(t, p_row_id), p_id) from private.linkable_table(p_table) t;
end;

-- A link and its maker's access. It is checked whenever the link is opened, and by a job after each change in the workspace.

-- Whether a member's role still lets them share rows of this kind.
create function private.may_share(p_workspace_id uuid, p_user_id uuid, p_table regclass) returns boolean
language sql stable security definer set search_path = ''
return private.member_holds(p_workspace_id, p_user_id, private.updating_permissions(p_table, true));

-- Those of these rows whose links by this maker still stand.
create function private.still_shared(p_workspace_id uuid, p_maker_id uuid, p_table regclass, p_ids uuid[]) returns uuid[]
language sql stable set search_path = ''
return case when p_maker_id is null then p_ids
  when private.may_share(p_workspace_id, p_maker_id, p_table) then private.readable_by(p_workspace_id, p_maker_id, p_table, p_ids) else '{}' end;

-- For the job. Deletes the links whose makers have lost their rows, so that they do not return with the access.
-- A suspension closes a workspace's links only while it lasts.
create function private.end_lost_links(p_workspace_id uuid) returns bigint
language sql set search_path = '' as $$
  with made as materialized (
    select maker_id, row_table, private.still_shared(p_workspace_id, maker_id, row_table, array_agg(row_id)) as kept
    from private.row_links join public.workspaces w on w.id = workspace_id and w.suspended_at is null
    where workspace_id = p_workspace_id and maker_id is not null and private.shared_name(row_table) is not null group by 1, 2
  ), ended as (
    delete from private.row_links l using made
    where l.workspace_id = p_workspace_id and (l.maker_id, l.row_table) = (made.maker_id, made.row_table) and l.row_id <> all (kept)
    returning l as link
  )
  select count(private.audit_link(link, 'unshared')::text) from ended;
$$;

-- A trigger on the audit log, which hears of every change to a row, a member or a role.
create function private.queue_link_check() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if exists (select from private.row_links where workspace_id = new.workspace_id and maker_id is not null) then
    perform graphile_worker.add_job('end_lost_links', json_build_object('workspace', new.workspace_id), job_key => 'links:' || new.workspace_id);
  end if;
  return null;
end $$;

create trigger check_links after insert on public.audit_events
  for each row when (new.workspace_id is not null and new.action ~ '(updated|changed|deleted|imported)$') execute function private.queue_link_check();

-- For outsiders.

-- The link whose secret the caller has, unless it has expired, its row is deleted, or its workspace is suspended.
create function private.presented_link() returns setof private.row_links
language sql stable security definer rows 1 set search_path = '' as $$
  select l.* from private.row_links l join public.workspaces w on w.id = l.workspace_id and w.suspended_at is null
  where l.hash = private.outsider_hash() and coalesce(l.expires_at > now(), true) and private.shared_name(l.row_table) is not null
    and l.row_id <> all (private.erasing_ids(l.row_table));
$$;

-- What a link shows. One that no longer stands is deleted instead.
create function private.show_link(p_link private.row_links, p_stands boolean) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_row jsonb;
  v_shown jsonb;
begin
  execute format('select to_jsonb(r) from %s r where id = $1 and workspace_id = $2', p_link.row_table)
  into v_row using p_link.row_id, p_link.workspace_id;
  if v_row is null or not p_stands then
    delete from private.row_links where id = p_link.id;
    perform private.audit_link(p_link, 'unshared') where found;
    return null;
  end if;
  -- Numbers go as text, which keeps every digit.
  select coalesce(jsonb_object_agg(key, case jsonb_typeof(value) when 'number' then to_jsonb(value::text) else value end), '{}')
  into v_shown from jsonb_each(v_row) where key = any (p_link.columns);
  return jsonb_build_object('table', private.shared_name(p_link.row_table), 'expiresAt', p_link.expires_at, 'values', v_shown,
    'workspace', (select name from public.workspaces where id = p_link.workspace_id),
    'files', (
      select coalesce(jsonb_agg(jsonb_build_object('id', id, 'name', name, 'type', type, 'column', held_in) order by created_at), '[]')
      from unnest(private.file_columns(p_link.row_table)) held_in, jsonb_path_query(v_shown -> held_in, 'lax $[*]') held
      join public.files f on f.id = (held #>> '{}')::uuid where f.workspace_id = p_link.workspace_id));
end $$;

-- The listed columns of the caller's one row, and the files in them. Null if their link has ended.
create function public.open_link() returns jsonb
language sql set search_path = ''
return (
  select private.show_link(l, l.row_id = any (private.still_shared(l.workspace_id, l.maker_id, l.row_table, array[l.row_id])))
  from private.presented_link() l
);

-- The name and type of a file, if the caller's link shows it.
create function public.linked_file(p_id uuid) returns table (name text, type text)
language sql set search_path = ''
begin atomic
  select name, type from jsonb_to_recordset(public.open_link() -> 'files') as shown (id uuid, name text, type text) where id = p_id;
end;

grant execute on function public.row_links, public.share_row, public.unshare_row,
  private.linkable_table, private.reach_of, private.describe_links, private.add_link, private.revoke_link to authenticated;
grant execute on function public.open_link, public.linked_file,
  private.presented_link, private.still_shared, private.may_share, private.readable_by, private.show_link to anon;
