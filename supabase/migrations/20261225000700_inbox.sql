-- A notification points at a row and holds nothing of it. The row's name is read under RLS whenever it is shown or mailed.
create table private.inbox_items (
  id bigint generated always as identity primary key,
  workspace_id uuid not null,
  user_id uuid not null,
  actor_id uuid references public.users on delete set null,
  row_table regclass not null,
  row_id uuid not null,
  kind text not null check (kind in ('assignment', 'comment', 'form', 'other')),
  -- A sentence, in which {who} stands for the actor and {row} for the row's name.
  sentence text not null check (length(sentence) between 1 and 300),
  created_at timestamptz not null default now(),
  read_at timestamptz,
  -- The mail that it was gathered into.
  mail_id uuid,
  foreign key (workspace_id, user_id) references public.memberships (workspace_id, user_id) on delete cascade
);
create index on private.inbox_items (workspace_id, user_id, id);
create index on private.inbox_items (workspace_id, user_id, id) where read_at is null;
create index on private.inbox_items (workspace_id, row_id) where read_at is null and mail_id is null;
create index on private.inbox_items (actor_id);
create index on private.inbox_items (created_at);
alter table private.inbox_items enable row level security;

-- The kinds that someone is not mailed about, in any workspace.
create table private.inbox_settings (
  user_id uuid primary key references public.users on delete cascade,
  muted text[] not null
);
alter table private.inbox_settings enable row level security;

-- Each mail has an unsubscribe link of its own.
create table private.inbox_tokens (
  hash text primary key,
  user_id uuid not null references public.users on delete cascade,
  created_at timestamptz not null default now()
);
create index on private.inbox_tokens (user_id);
alter table private.inbox_tokens enable row level security;

-- Has a workspace's unread notifications gathered in five minutes, unless that is already due sooner.
create function private.inbox_queue_mails(p_workspace_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  perform graphile_worker.add_job('gather_inbox', json_build_object('workspace', p_workspace_id),
    run_at => now() + interval '5 minutes', job_key => 'inbox:' || p_workspace_id, job_key_mode => 'preserve_run_at');
end $$;

-- Notifies members about a row. It leaves out the caller, anyone who is no member, and anyone for whom the same is already waiting.
-- Returns whether there is such a row.
create function private.inbox_add(p_table regclass, p_row_id uuid, p_user_ids uuid[], p_sentence text, p_kind text) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_workspace_id uuid;
begin
  -- Naming row_name refuses a table that has none to show.
  execute format('select workspace_id from %s where id = $1 and row_name is not null', p_table) into v_workspace_id using p_row_id;
  insert into private.inbox_items (workspace_id, user_id, actor_id, row_table, row_id, kind, sentence)
  select workspace_id, user_id, (select id from public.users where id = auth.uid()), p_table, p_row_id, p_kind, p_sentence from public.memberships m
  where workspace_id = v_workspace_id and user_id = any (p_user_ids) and user_id is distinct from auth.uid() and not exists (
    select from private.inbox_items i
    where (i.workspace_id, i.row_id, i.user_id, i.sentence) = (m.workspace_id, p_row_id, m.user_id, p_sentence)
      and i.actor_id is not distinct from auth.uid() and i.read_at is null and i.mail_id is null);
  if found then
    perform private.inbox_queue_mails(v_workspace_id);
  end if;
  return v_workspace_id is not null;
end $$;

-- For a trigger or a function: notifies one member about a row. In the sentence, {who} is the caller and {row} the row's name.
create function private.notify_member(p_table regclass, p_row_id uuid, p_user_id uuid, p_sentence text) returns boolean
language sql security definer set search_path = '' as $$
  select private.inbox_add(p_table, p_row_id, array[p_user_id], p_sentence, 'other');
$$;

-- Runs as the caller. Notifies a member about a row that the caller can read, and returns whether there is such a row.
create function public.inbox_notify(p_table text, p_row_id uuid, p_user_id uuid, p_sentence text) returns boolean
language sql set search_path = ''
return (
  select case when private.reaches_row(rel, p_row_id, false) then private.notify_member(rel, p_row_id, p_user_id, p_sentence) else false end
  from to_regclass(format('public.%I', p_table)) rel
);

-- The columns of a table that name a member.
create function private.inbox_member_columns(p_table regclass) returns text[]
language sql stable set search_path = ''
return array(select key from private.pointers_of(p_table) where target = 'public.memberships'::regclass);

-- Tells a row's author, and the members whom it names, of a comment on it.
create function private.inbox_tell_of_comment(p_table regclass, p_row_id uuid) returns void
language plpgsql set search_path = '' as $$
declare
  v_row jsonb;
begin
  execute format('select to_jsonb(r) from %s r where id = $1', p_table) into v_row using p_row_id;
  perform private.inbox_add(p_table, p_row_id, array(select (v_row ->> unnest(private.inbox_member_columns(p_table) || '{author_id}'))::uuid),
    format('{who} commented on the %s {row}', replace(private.audit_subject(p_table), '_', ' ')), 'comment');
end $$;

-- Tells each member whom a row has come to name. For a public form's row, it tells those who may update all such rows.
create function private.inbox_tell_of_change(p_table regclass, p_entry public.audit_events) returns void
language plpgsql set search_path = '' as $$
declare
  v_noun text := replace(split_part(p_entry.action, '.', 1), '_', ' ');
  v_column text;
  v_user_id uuid;
begin
  if p_entry.details #>> '{via, kind}' = 'form' then
    perform private.inbox_add(p_table, p_entry.target_id, array(
        select user_id from private.member_permissions where workspace_id = p_entry.workspace_id
          and permission in (select split_part(private.read_permission(p_table), ':', 1) || unnest('{:write, :update}'::text[]))),
      format('The %s {row} came in through the public form', v_noun), 'form');
  end if;
  foreach v_column in array private.inbox_member_columns(p_table) loop
    continue when not coalesce(p_entry.details -> 'changed' ? v_column, true);
    execute format('select %I from %s where id = $1', v_column, p_table) into v_user_id using p_entry.target_id;
    continue when v_user_id is null;
    perform private.inbox_add(p_table, p_entry.target_id, array[v_user_id], case
      when v_column ~ '^assign' then format('{who} assigned the %s {row} to you', v_noun)
      else format('{who} named you as %s of the %s {row}', replace(regexp_replace(v_column, '_id$', ''), '_', ' '), v_noun) end, 'assignment');
  end loop;
end $$;

-- A trigger on the audit log, as for webhooks, so that every resource notifies with no SQL of its own.
create function private.inbox_follow_audit() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_source record;
  v_row_id uuid;
begin
  select tgrelid::regclass as rel, tgfoid = 'private.audit_comment'::regproc as is_comment, arguments into v_source
  from pg_catalog.pg_trigger, string_to_array(encode(tgargs, 'escape'), '\000') arguments
  where tgfoid in ('private.audit_change'::regproc, 'private.audit_comment'::regproc) and arguments[1] = split_part(new.action, '.', 1);
  if not found then
    return null;
  elsif v_source.is_comment then
    execute format('select %I from %s where id = $1', v_source.arguments[3], v_source.rel) into v_row_id using new.target_id;
    perform private.inbox_tell_of_comment(format('public.%I', v_source.arguments[2])::regclass, v_row_id);
  else
    perform private.inbox_tell_of_change(v_source.rel, new);
  end if;
  return null;
end $$;

-- An entry has a name if its row has one. Of the changes, only one to a column that points at something can concern anyone.
create trigger inbox after insert on public.audit_events for each row
  when (new.workspace_id is not null and new.details ? 'name'
    and (new.action like '%.created' or new.action like '%.updated' and new.details ->> 'changed' like '%\_id"%'))
  execute function private.inbox_follow_audit();

-- Reading.

-- The calling person's newest notifications in a workspace that is open to them, before RLS has been asked about their rows.
create function private.inbox_own(p_workspace_id uuid, p_unread_only boolean, p_before bigint, p_limit integer)
returns table (id bigint, actor_id uuid, row_table regclass, table_name text, row_id uuid, sentence text, created_at timestamptz, is_read boolean)
language plpgsql stable security definer set search_path = '' as $$
begin
  if p_unread_only and not exists (select from private.inbox_items where workspace_id = p_workspace_id and user_id = auth.uid() and read_at is null) then
    return;
  end if;
  return query
  select i.id, i.actor_id, i.row_table, c.relname::text, i.row_id, i.sentence, i.created_at, i.read_at is not null
  from private.inbox_items i join pg_catalog.pg_class c on c.oid = i.row_table and c.relnamespace = 'public'::regnamespace
  where i.workspace_id = p_workspace_id and i.user_id = auth.uid() and (not p_unread_only or i.read_at is null)
    and i.id < coalesce(p_before, 9223372036854775807) and p_workspace_id in (select private.workspaces_permitting('workspace:read'))
  order by i.id desc limit p_limit;
end $$;

-- Runs as the caller. The names of those of these rows that they can read.
create function private.inbox_names(p_table regclass, p_ids uuid[]) returns table (id uuid, name text)
language plpgsql stable set search_path = '' as $$
begin
  return query execute format('select id, row_name::text collate "default" from %s where id = any ($1)', p_table) using p_ids;
end $$;

-- Runs as the caller. As private.inbox_own(), with the row's name, which is null if they cannot read the row.
create function private.inbox_named(p_workspace_id uuid, p_unread_only boolean, p_before bigint, p_limit integer)
returns table (id bigint, actor_id uuid, table_name text, row_id uuid, name text, sentence text, created_at timestamptz, is_read boolean)
language sql stable set search_path = '' begin atomic
  with items as materialized (select * from private.inbox_own(p_workspace_id, p_unread_only, p_before, p_limit)),
    names as materialized (
      select row_table, named.* from (select row_table, array_agg(row_id) as ids from items group by 1) tables, private.inbox_names(row_table, ids) named)
  select items.id, actor_id, table_name, row_id, names.name, sentence, created_at, is_read
  from items left join names on (names.row_table, names.id) = (items.row_table, items.row_id);
end;

-- How many of the caller's newest 500 unread notifications are about rows that they can read.
-- Every page asks, and mostly there are none, which is far cheaper to find out.
create function public.inbox_count(p_workspace_id uuid) returns integer
language sql stable set search_path = ''
return case when exists (select from private.inbox_own(p_workspace_id, true, null, 1))
  then (select count(name) from private.inbox_named(p_workspace_id, true, null, 500)) else 0 end;

-- One page of the caller's notifications, without those about rows that they cannot read, and where the next page starts.
create function public.inbox_page(p_workspace_id uuid, p_limit integer, p_before bigint default null) returns jsonb
language sql stable set search_path = ''
return (
  select jsonb_build_object('next', case when count(*) = p_limit then min(n.id) end, 'items', coalesce(
    jsonb_agg(to_jsonb(n) - 'actor_id' || jsonb_build_object('actor', u.name) order by n.id desc) filter (where n.name is not null), '[]'))
  from private.inbox_named(p_workspace_id, false, p_before, p_limit) n left join public.users u on u.id = n.actor_id
);

-- Marks one of the caller's notifications as read, or with p_and_older all up to it. What has arrived since stays unread.
create function public.inbox_mark_read(p_workspace_id uuid, p_id bigint, p_and_older boolean) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_permission(p_workspace_id, 'workspace:read');
  update private.inbox_items set read_at = now()
  where workspace_id = p_workspace_id and user_id = auth.uid() and read_at is null and (id = p_id or p_and_older and id < p_id);
end $$;

-- The kinds that the caller is not mailed about. With p_muted, it first replaces them.
create function public.inbox_muted(p_muted text[] default null) returns text[]
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_any_session();
begin
  if p_muted is not null then
    insert into private.inbox_settings values (v_user_id, p_muted) on conflict (user_id) do update set muted = p_muted;
  end if;
  return coalesce((select muted from private.inbox_settings where user_id = v_user_id), '{}');
end $$;

-- Mail.

-- For the job. Queues one mail for each person who has left something unread for two minutes, and looks again later for the rest.
create function private.inbox_gather(p_workspace_id uuid) returns void
language plpgsql set search_path = '' as $$
declare
  v_mail_id uuid := gen_random_uuid();
  v_user_ids uuid[];
begin
  with gathered as (
    update private.inbox_items set mail_id = v_mail_id
    where workspace_id = p_workspace_id and read_at is null and mail_id is null and created_at < now() - interval '2 minutes' returning user_id
  )
  select array_agg(distinct user_id) into v_user_ids from gathered;
  perform private.queue_mail('inbox_unread', email, jsonb_build_object('workspace', p_workspace_id, 'user', id, 'mail', v_mail_id))
  from public.users where id = any (v_user_ids);
  if exists (select from private.inbox_items where workspace_id = p_workspace_id and read_at is null and mail_id is null) then
    perform private.inbox_queue_mails(p_workspace_id);
  end if;
end $$;

-- What a mail says, asked as it is sent: what is still unread, wanted, and about a row that its recipient can read now.
create function private.inbox_for_mail(p_workspace_id uuid, p_user_id uuid, p_mail_id uuid)
returns table (actor text, table_name text, row_id uuid, name text, sentence text)
language sql set search_path = '' as $$
  with items as materialized (
    select i.*, c.relname::text as table_name from private.inbox_items i
    join pg_catalog.pg_class c on c.oid = i.row_table and c.relnamespace = 'public'::regnamespace
    where (workspace_id, user_id, mail_id) = (p_workspace_id, p_user_id, p_mail_id) and read_at is null
      and not exists (select from private.inbox_settings s where s.user_id = p_user_id and kind = any (muted))
  ), names as materialized (
    select row_table, named.* from (select row_table, array_agg(row_id) as ids from items group by 1) tables,
      private.inbox_names(row_table, private.readable_by(p_workspace_id, p_user_id, row_table, ids)) named
  )
  select u.name, table_name, row_id, names.name, sentence
  from items join names on (names.row_table, names.id) = (items.row_table, items.row_id)
  left join public.users u on u.id = actor_id and private.member_holds(p_workspace_id, p_user_id, '{members:list}')
  order by items.id;
$$;

-- Stops every notification mail to the person whose unsubscribe link this is. Returns whether it is one.
create function public.inbox_unsubscribe(p_hash text) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  insert into private.inbox_settings select user_id, '{assignment, comment, form, other}' from private.inbox_tokens where hash = p_hash
  on conflict (user_id) do update set muted = excluded.muted;
  return found;
end $$;

grant execute on function private.notify_member, private.inbox_own, private.inbox_names, private.inbox_named,
  public.inbox_notify, public.inbox_count, public.inbox_page, public.inbox_mark_read, public.inbox_muted to authenticated;
grant execute on function public.inbox_unsubscribe to service_role;
