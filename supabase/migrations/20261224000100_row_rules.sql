-- Someone who may read only some rows of a table learns nothing of the others from the core's own tables and functions.

-- The permission that reads all of a table: its own or, for a child, that of the table whose rows take its rows with them.
create function private.read_permission(p_table regclass) returns text
language plpgsql stable set search_path = '' as $$
begin
  return (
    with recursive chain (rel, permission) as (
      select c.oid, p.name from pg_catalog.pg_class c left join private.permissions p on p.name = c.relname || ':read' collate "default"
      where c.oid = p_table
      union
      select c.oid, p.name from chain
      join pg_catalog.pg_constraint k on k.conrelid = rel and contype = 'f' and confdeltype = 'c'
        and k.confrelid <> all ('{public.workspaces, public.users, public.memberships, public.files}'::regclass[])
      join pg_catalog.pg_class c on c.oid = k.confrelid left join private.permissions p on p.name = c.relname || ':read' collate "default"
      where permission is null
    )
    select min(permission) from chain);
end $$;

-- What a member may not read all of, as the words that begin its audit actions and name its totals in public.usage.
create function private.hidden_from(p_workspace_id uuid, p_user_id uuid) returns text[]
language plpgsql stable set search_path = '' as $$
declare
  v_role text := private.member_role(p_workspace_id, p_user_id);
  v_held text[] := private.role_permissions(v_role);
  v_hidden text[];
begin
  if v_role is null then
    return '{}';
  end if;
  v_hidden := array(
    with watched as materialized (
      select relname::text as name, private.read_permission(c.oid) as permission,
        array_agg(split_part(encode(tgargs, 'escape'), '\000', 1)) as arguments
      from pg_catalog.pg_trigger join pg_catalog.pg_class c on c.oid = tgrelid
      where tgfoid in ('private.audit_change'::regproc, 'private.count_rows'::regproc) or tgname = 'audit' group by c.oid, relname
    )
    select distinct unnest(arguments || name || regexp_replace(name, 's$', '')) from watched where permission <> all (v_held));
  -- A file may belong to any of those rows.
  if v_hidden <> '{}' and private.built_in_role(v_role) is null then
    v_hidden := v_hidden || '{file, storage}';
  end if;
  return v_hidden || case when 'members:list' <> all (v_held) then '{member, members}'::text[] end;
end $$;

-- As private.hidden_from(), for the caller in each workspace that is open to them. Policies use it.
create function private.hidden_subjects() returns table (workspace_id uuid, subject text)
language sql stable security definer rows 10 set search_path = '' as $$
  select id, unnest(private.hidden_from(id, auth.uid())) from private.workspaces_permitting('workspace:read') id;
$$;

-- What the caller may not read all of in a workspace, so that a page offers no event and no total that they could not see.
create function public.unreadable_subjects(p_workspace_id uuid) returns text[]
language sql stable set search_path = ''
return array(select subject from private.hidden_subjects() where workspace_id = p_workspace_id);
grant execute on function private.hidden_subjects, public.unreadable_subjects to authenticated;

create policy "An entry needs the right to read all rows of its kind" on public.audit_events as restrictive for select to authenticated
  using (workspace_id is null or (workspace_id, split_part(action, '.', 1)) not in (select * from private.hidden_subjects()));
create policy "An endpoint needs the right to read all that it is sent" on public.webhooks as restrictive for all to authenticated
  using (not exists (
    select from unnest(events) event where (workspace_id, split_part(event, '.', 1)) in (select * from private.hidden_subjects())));
create policy "A delivery is shown with its endpoint" on public.webhook_deliveries as restrictive for select to authenticated
  using (webhook_id in (select id from public.webhooks));
create policy "A total needs the right to read all that it counts" on public.usage as restrictive for select to authenticated
  using ((workspace_id, kind) not in (select * from private.hidden_subjects()));

-- Refuses a caller who may not manage an endpoint with these events. Its address and its secret give away all that it is sent.
create function private.require_events(p_workspace_id uuid, p_events text[]) returns void
language sql stable set search_path = '' as $$
  select private.require_permission(p_workspace_id, 'webhooks:manage');
  select private.refuse(403, format('You cannot manage an endpoint for %s, because your role does not read all that it is about.', event))
  from unnest(p_events) event where split_part(event, '.', 1) = any (private.hidden_from(p_workspace_id, auth.uid()));
$$;

-- Adds an endpoint with its encrypted secret, unless the workspace has p_max already.
create or replace function public.create_webhook(p_workspace_id uuid, p_id uuid, p_url text, p_events text[], p_secret text, p_max integer)
returns void language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_events(p_workspace_id, p_events);
  perform private.require_recent_auth();
  perform from public.workspaces where id = p_workspace_id for no key update;
  if (select count(*) from public.webhooks where workspace_id = p_workspace_id) >= p_max then
    perform private.refuse(409, format('A workspace can have at most %s endpoints.', p_max));
  end if;
  insert into public.webhooks (id, workspace_id, url, events) values (p_id, p_workspace_id, p_url, p_events);
  insert into private.webhook_secrets values (p_id, p_secret);
end $$;

-- Gives an endpoint a new secret. The older ones go on signing for the overlap.
create or replace function public.roll_webhook_secret(p_id uuid, p_secret text, p_overlap_seconds integer) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_workspace_id uuid := (select workspace_id from public.webhooks where id = p_id);
begin
  perform private.require_events(v_workspace_id, (select events from public.webhooks where id = p_id));
  perform private.require_recent_auth();
  update private.webhook_secrets set expires_at = least(expires_at, now() + make_interval(secs => p_overlap_seconds))
  where webhook_id = p_id;
  insert into private.webhook_secrets values (p_id, p_secret);
  perform private.audit_workspace(v_workspace_id, 'webhook.secret_rolled', p_id);
end $$;

-- Sends a test event to an endpoint.
create or replace function public.test_webhook(p_id uuid) returns void
language sql security definer set search_path = '' as $$
  select private.require_events(workspace_id, events) from (select) asked left join public.webhooks on id = p_id;
  select private.require_enabled(p_id);
  select private.add_delivery(w, 'webhook.test', jsonb_build_object('id', id)) from public.webhooks w where id = p_id;
$$;

-- Queues a past delivery again, with its attempts reset.
create or replace function public.resend_delivery(p_id uuid) returns void
language sql security definer set search_path = '' as $$
  select private.require_events(w.workspace_id, events)
  from (select) asked left join public.webhook_deliveries d on d.id = p_id left join public.webhooks w on w.id = webhook_id;
  select private.require_enabled(webhook_id) from public.webhook_deliveries where id = p_id;
  with again as (update public.webhook_deliveries d set state = 'pending', attempts = 0 where id = p_id returning d)
  select private.queue_delivery(d) from again;
$$;

-- Events are the audit log's entries, so each is queued in the transaction of its change.
-- An endpoint that is off gets its delivery too, which fails unsent and can be resent.
-- While its maker has a defined role, it gets only what that role may read.
create or replace function private.emit_event() returns trigger
language plpgsql set search_path = '' as $$
begin
  perform private.add_delivery(w, new.action, new.details || jsonb_build_object('id', new.target_id, 'actor_id', new.actor_id))
  from public.webhooks w where workspace_id = new.workspace_id and new.action = any (events) and not exists (
    select from public.memberships m where (m.workspace_id, m.user_id) = (w.workspace_id, w.maker_id)
      and case when m.defined_role is not null then split_part(new.action, '.', 1) = any (private.hidden_from(w.workspace_id, w.maker_id)) end);
  return null;
end $$;

-- Tells those who manage a team's webhooks if any that is on was made by one of these people.
create function private.report_webhooks_of(p_workspace_id uuid, p_user_ids uuid[]) returns void
language sql set search_path = '' as $$
  select private.queue_mail('webhooks_left', u.email, jsonb_build_object('workspace', w.id))
  from public.workspaces w join private.member_permissions m on m.workspace_id = w.id join public.users u on u.id = m.user_id
  where w.id = p_workspace_id and m.permission = 'webhooks:manage'
    and exists (select from public.webhooks where workspace_id = p_workspace_id and is_enabled and maker_id = any (p_user_ids));
$$;

-- A trigger for when a member loses the right to their webhooks: removed, given another role, gone of their own accord, or deleted.
create or replace function private.report_left_webhooks() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if exists (select from public.webhooks where workspace_id = old.workspace_id and maker_id = old.user_id)
    and 'webhooks:manage' = any (private.role_permissions(coalesce(old.defined_role, old.role::text)))
    and 'webhooks:manage' <> all (private.role_permissions(coalesce(new.defined_role, new.role::text))) then
    perform private.report_webhooks_of(old.workspace_id, array[old.user_id]);
  end if;
  return null;
end $$;
create or replace trigger report_webhooks after delete or update of role, defined_role on public.memberships
  for each row execute function private.report_left_webhooks();

-- A trigger for when a role loses the right to its members' webhooks.
create function private.report_role_webhooks() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.report_webhooks_of(workspace_id, array_agg(user_id)) from public.memberships where defined_role = new.id group by workspace_id;
  return null;
end $$;
create trigger report_webhooks after update on private.role_definitions for each row
  when ('webhooks:manage' = any (old.permissions) and 'webhooks:manage' <> all (new.permissions))
  execute function private.report_role_webhooks();

-- Under RLS, Postgres will not use a GIN index for @@. So this looks past RLS, and gives the ids of the matches if they
-- are few, or else the query, with which a scan in the list's own order soon fills a page.
-- Someone who reads only their own rows always gets the query, since "few" would count the others.
create or replace function private.find_matches(p_table text, p_owner_id uuid, p_text text) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  c_few constant integer := 150;
  v_table regclass := format('public.%I', p_table);
  v_query tsquery := private.search_query(p_text);
  v_ids uuid[];
begin
  if private.owner_column(v_table) = 'workspace_id' then
    if not private.require_part_of(p_owner_id, coalesce(private.read_permission(v_table), p_table || ':read')) then
      return jsonb_build_object('query', v_query::text);
    end if;
  elsif p_owner_id is distinct from private.require_user() then
    perform private.refuse(404, 'That was not found.');
  end if;
  execute format('select array(select id from %s where %I = $1 and row_words @@ $2 limit $3)', v_table, private.owner_column(v_table))
  into v_ids using p_owner_id, v_query, c_few + 1;
  return case when cardinality(v_ids) > c_few then jsonb_build_object('query', v_query::text) else jsonb_build_object('ids', v_ids) end;
end $$;

drop function public.check_export(uuid, text, boolean);
-- Records an export of a table, or of what `p_what:read` permits, and returns whether the caller reads all of it.
-- Called again at its end, it confirms that the caller never lost access.
create function public.check_export(p_workspace_id uuid, p_what text, p_record boolean default true) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  v_reads_all boolean := private.require_part_of(p_workspace_id,
    coalesce(private.read_permission(to_regclass(format('public.%I', p_what))), p_what || ':read'));
begin
  if p_record then
    perform private.audit_workspace(p_workspace_id, p_what || '.exported', null);
  end if;
  return v_reads_all;
end $$;
grant execute on function public.check_export to authenticated;

-- Records an uploaded file in a workspace where the caller may write something, within its quota.
create or replace function public.attach_file(p_id uuid, p_workspace_id uuid, p_name text, p_type text, p_size integer, p_quota bigint)
returns void language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_permission(p_workspace_id, coalesce((
    select name from private.all_permissions
    where name ~ ':(write|create|update)(:own)?$' and p_workspace_id in (select private.workspaces_permitting(name)) limit 1), 'files:write'));
  perform private.claim_blob(p_id);
  insert into public.files (id, workspace_id, author_id, name, type, size) values (p_id, p_workspace_id, auth.uid(), p_name, p_type, p_size);
  -- Where there are plans, the plan's limit stands in for this quota.
  if private.add_usage(p_workspace_id, 'storage', 0) > p_quota and (private.plan_of(p_workspace_id)).id is null then
    perform private.refuse(413, format('This workspace can store at most %s. Delete some files first.', pg_size_pretty(p_quota)));
  end if;
end $$;

-- Runs as the caller. A foreign key ignores row-level security, so this refuses a row that the writer cannot read.
create function private.check_reference() returns trigger
language plpgsql set search_path = '' as $$
declare
  v_id uuid := to_jsonb(new) ->> tg_argv[0];
  v_key record;
  v_is_readable boolean;
begin
  if v_id is null or v_id = (to_jsonb(old) ->> tg_argv[0])::uuid then
    return new;
  end if;
  select conname, confrelid::regclass as target into strict v_key from pg_catalog.pg_constraint
  join pg_catalog.pg_attribute on attrelid = conrelid and attnum = any (conkey)
  where conrelid = tg_relid and contype = 'f' and attname = tg_argv[0];
  execute format('select exists (select from %s where id = $1)', v_key.target) into v_is_readable using v_id;
  if not v_is_readable then
    -- In the words that Postgres has for a row that is not there, so that the two cannot be told apart.
    raise foreign_key_violation using
      message = format('insert or update on table "%s" violates foreign key constraint "%s"', tg_table_name, v_key.conname),
      detail = format('Key is not present in table "%s".', (select relname from pg_catalog.pg_class where oid = v_key.target));
  end if;
  return new;
end $$;

-- For a column with a foreign key to another resource. It then takes only a row that its writer can read.
-- This is checked after the policies, as the key is. A child's policy would refuse a missing parent as forbidden, so that comes first.
-- A parent with many children is also erased in batches.
create function private.guard_reference(p_table regclass, p_column text, p_is_parent boolean default false) returns void
language plpgsql set search_path = '' as $$
begin
  execute format('create trigger %I %s insert or update of %I on %s for each row execute function private.check_reference(%3$L)',
    'check_' || p_column, case when p_is_parent then 'before' else 'after' end, p_column, p_table);
  if p_is_parent then
    perform private.allow_row_erasure(confrelid) from pg_catalog.pg_constraint
    join pg_catalog.pg_attribute on attrelid = conrelid and attnum = any (conkey) where conrelid = p_table and contype = 'f' and attname = p_column;
  end if;
end $$;

-- Runs as the caller. Of these rows of a table, those that its policies let them change, for a page to offer no more.
create function public.changeable_rows(p_table text, p_ids uuid[]) returns uuid[]
language sql set search_path = ''
return array(select id from unnest(p_ids) id where private.reaches_row(format('public.%I', p_table)::regclass, id, true));
grant execute on function public.changeable_rows to authenticated;

-- Runs as the caller. Holding a file opens it to the row's readers, so a row takes only one that its writer can read.
create or replace function private.check_new_file() returns trigger
language plpgsql set search_path = '' as $$
declare
  v_row jsonb := to_jsonb(new);
  v_id uuid := v_row ->> tg_argv[0];
  v_claims text := current_setting('request.jwt.claims', true);
begin
  if v_id is null or v_id = (to_jsonb(old) ->> tg_argv[0])::uuid then
    return new;
  elsif not v_row ? 'workspace_id' then
    -- A team's Scope reaches a person's own rows, whose files are in their personal workspace.
    perform set_config('request.jwt.claims', (nullif(v_claims, '')::jsonb - 'workspace_id')::text, true);
  end if;
  -- A personal row that held a team's file would keep that team from being deleted.
  if not exists (
    select from public.files where id = v_id and workspace_id = coalesce((v_row ->> 'workspace_id')::uuid,
      (select id from public.workspaces where personal_user_id = (v_row ->> 'user_id')::uuid))
  ) then
    -- In the words that Postgres has for a file that is not there, so that the two cannot be told apart.
    raise foreign_key_violation using message = format(
      'insert or update on table "%1$s" violates foreign key constraint "%1$s_%2$s_fkey"', tg_table_name, tg_argv[0]);
  end if;
  perform set_config('request.jwt.claims', v_claims, true);
  return new;
end $$;
