-- A public form adds a row to one table of one workspace.
create table private.public_forms (
  id uuid primary key default gen_random_uuid(),
  workspace_id uuid not null references public.workspaces on delete cascade,
  row_table regclass not null,
  kind text not null generated always as ('form') stored,
  -- Kept as it is, unlike a link's: it is meant to be published, it reads nothing, and the team must be able to copy it again.
  token text not null,
  hash text not null unique generated always as (encode(sha256(token::bytea), 'hex')) stored,
  is_on boolean not null,
  version integer not null,
  -- When a sender was last turned away for lack of room. The next row clears it.
  full_at timestamptz,
  unique (workspace_id, row_table),
  foreign key (row_table, kind) references private.sharing_rules on delete cascade
);
alter table private.public_forms enable row level security;

-- What a sender without JavaScript typed, and what was wrong with it, for the page to which they are sent back.
create table private.form_drafts (
  id uuid primary key default gen_random_uuid(),
  form_id uuid not null references private.public_forms on delete cascade,
  state jsonb not null,
  expires_at timestamptz not null
);
create index on private.form_drafts (form_id, expires_at);
alter table private.form_drafts enable row level security;

-- Lets a table have a public form that writes these columns. Call it again to change them.
-- The table needs the columns from_form and idempotency_key, and a default for any required one that is left out.
create function private.allow_form(p_table regclass, p_columns text[]) returns void
language sql set search_path = '' as $$
  select private.set_sharing_rule(p_table, 'form', p_columns);
$$;

-- For members.

-- The table of this name, if it has a form and the caller is a person who may create its rows.
create function private.managed_form_table(p_workspace_id uuid, p_table text) returns regclass
language plpgsql stable set search_path = '' as $$
declare
  v_table regclass;
  v_resource text;
begin
  perform private.require_any_session();
  v_table := (private.sharing_rule(p_table, 'form')).row_table;
  v_resource := split_part(private.read_permission(v_table), ':', 1);
  perform private.require_permission(p_workspace_id,
    coalesce((select name from private.all_permissions where name = v_resource || ':create'), v_resource || ':write'));
  return v_table;
end $$;

-- A workspace's form for a table. At version 0 it has never been turned on.
create function public.form_settings(p_workspace_id uuid, p_table text) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('isOn', coalesce(is_on, false), 'token', case when is_on then token end, 'version', coalesce(version, 0), 'fullAt', full_at,
    'asks', (select columns from private.sharing_rules where (row_table, kind) = (t, 'form')),
    'linkShows', (select columns from private.sharing_rules where (row_table, kind) = (t, 'link')))
  from private.managed_form_table(p_workspace_id, p_table) t
  left join private.public_forms on (workspace_id, row_table) = (p_workspace_id, t);
$$;

-- Changes a form that is still at the version that the page showed. It keeps its address while it is off.
create function public.change_form(p_workspace_id uuid, p_table text, p_version integer, p_change text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_table regclass := private.managed_form_table(p_workspace_id, p_table);
begin
  if p_change <> all ('{turned_on, turned_off, replaced}') then
    perform private.refuse(422, 'A form can be turned on, turned off or replaced.');
  end if;
  insert into private.public_forms as f (workspace_id, row_table, token, is_on, version)
  values (p_workspace_id, v_table, replace(gen_random_uuid()::text, '-', ''), p_change = 'turned_on', 1)
  on conflict (workspace_id, row_table) do update set version = f.version + 1,
    token = case p_change when 'replaced' then excluded.token else f.token end,
    is_on = case p_change when 'replaced' then f.is_on else excluded.is_on end
  where f.version = p_version;
  if not found then
    perform private.refuse(409, 'This form was changed after you opened the page, so nothing was done. Reload to see it.');
  end if;
  perform private.audit_workspace(p_workspace_id, 'sharing.form_' || p_change, null, jsonb_build_object('rows', replace(p_table, '_', ' ')));
end $$;

-- For outsiders.

-- The form whose secret the caller has. Refuses unless it is on, in a workspace that is not suspended.
create function private.presented_form() returns private.public_forms
language plpgsql set search_path = '' as $$
declare
  v_form private.public_forms;
begin
  select f.* into v_form from private.public_forms f join public.workspaces w on w.id = f.workspace_id and w.suspended_at is null
  where f.hash = private.outsider_hash() and f.is_on and private.shared_name(f.row_table) is not null;
  if not found then
    perform private.refuse(404, 'This form is closed, so nothing was sent. Ask whoever gave you its address for a new one.');
  end if;
  return v_form;
end $$;

-- All that a form's page may know: whose it is, and the caller's own draft.
create function public.open_form(p_draft uuid default null) returns jsonb
language sql security definer set search_path = '' as $$
  select jsonb_build_object('table', private.shared_name(f.row_table), 'workspace', w.name,
    'draft', (select state from private.form_drafts where (id, form_id) = (p_draft, f.id) and expires_at > now()))
  from private.presented_form() f join public.workspaces w on w.id = f.workspace_id;
$$;

-- Keeps a draft, and returns its id. A form has at most p_max, so that a flood of bad input fills no disk.
create function public.keep_form_draft(p_state jsonb, p_seconds integer, p_max integer) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_form_id uuid := (private.presented_form()).id;
  v_id uuid;
begin
  delete from private.form_drafts where id in (
    select id from private.form_drafts where form_id = v_form_id order by expires_at desc offset p_max - 1 for update skip locked);
  insert into private.form_drafts (form_id, state, expires_at) values (v_form_id, p_state, now() + make_interval(secs => p_seconds))
  returning id into v_id;
  return v_id;
end $$;

-- Reserves a name in the file store for one of a sender's files.
create function public.reserve_form_blob() returns uuid
language sql security definer set search_path = '' as $$
  insert into private.blobs (reserved_by_hash) select hash from private.presented_form() returning id;
$$;

-- Records a sender's files, and returns the values of the columns that will hold them. Only blobs that were reserved
-- through this form can be named, so a sender cannot put someone else's file into a row and then read it by their link.
create function private.attach_form_files(p_form private.public_forms, p_columns text[], p_files jsonb, p_quota bigint) returns jsonb
language plpgsql set search_path = '' as $$
declare
  f record;
  v_values jsonb := '{}';
begin
  for f in select * from jsonb_to_recordset(p_files) as (id uuid, name text, type text, size integer, "column" text) loop
    update private.blobs set reserved_by_hash = null where id = f.id and reserved_by_hash = p_form.hash;
    if not found or (f.column = any (p_columns)) is not true then
      perform private.refuse(403, 'This form does not take that file.');
    end if;
    insert into public.files (id, workspace_id, name, type, size, created_at)
    values (f.id, p_form.workspace_id, f.name, f.type, f.size, clock_timestamp());
    v_values := v_values || jsonb_build_object(f.column, case
      when exists (select from pg_catalog.pg_attribute where (attrelid, attname, atttypid) = (p_form.row_table, f.column, 'uuid[]'::regtype))
      then coalesce(v_values -> f.column, '[]') || to_jsonb(f.id) else to_jsonb(f.id) end);
  end loop;
  -- Where there are plans, the plan's limit stands in for this quota.
  if v_values <> '{}' and private.add_usage(p_form.workspace_id, 'storage', 0) > p_quota and (private.plan_of(p_form.workspace_id)).id is null then
    perform private.refuse(402, format('This workspace can store at most %s. Delete some files first.', pg_size_pretty(p_quota)));
  end if;
  return v_values;
end $$;

-- Adds a form's row, with its files, and returns its id. A column that the rule does not list is refused.
create function private.add_form_row(p_form private.public_forms, p_key text, p_values jsonb, p_files jsonb, p_quota bigint) returns uuid
language plpgsql set search_path = '' as $$
declare
  v_listed text[] := (select columns from private.sharing_rules where (row_table, kind) = (p_form.row_table, 'form'));
  v_for_files text[] := array(select unnest(v_listed) intersect select unnest(private.file_columns(p_form.row_table)));
  v_row jsonb;
  v_id uuid;
begin
  if exists (select from jsonb_object_keys(p_values) name where (name = any (v_listed)) is not true or name = any (v_for_files)) then
    perform private.refuse(403, 'This form does not have that field.');
  end if;
  perform set_config('app.sending_form', 'on', true);
  v_row := p_values || private.attach_form_files(p_form, v_for_files, p_files, p_quota)
    || jsonb_build_object('workspace_id', p_form.workspace_id, 'from_form', true, 'idempotency_key', p_key);
  execute format('insert into %1$s (%2$s) select %2$s from jsonb_populate_record(null::%1$s, $1) returning id',
    p_form.row_table, (select string_agg(quote_ident(name), ', ') from jsonb_object_keys(v_row) name)) into v_id using v_row;
  return v_id;
end $$;

-- Notes that a form has turned a sender away, and mails the team's admins about it at most once a day.
create function private.report_full_form(p_form private.public_forms, p_reason text) returns void
language sql set search_path = '' as $$
  update private.public_forms set full_at = now() where id = p_form.id;
  select private.queue_mail('public_form_full', u.email,
    jsonb_build_object('workspace', p_form.workspace_id, 'table', private.shared_name(p_form.row_table), 'reason', p_reason))
  from public.count_hit('public_form_full:' || p_form.id, 86400) today, private.member_permissions m join public.users u on u.id = m.user_id
  where today.hits = 1 and m.workspace_id = p_form.workspace_id and m.permission = 'workspace:update';
$$;

-- Sends a form. p_key stands for this sender and these values, so a second call with it adds nothing.
-- It answers 'linked' if a link with p_link_hash now shows the row, else 'sent', or 'full' if there was no room.
create function public.send_form(p_key text, p_values jsonb, p_files jsonb, p_quota bigint, p_link_hash text, p_link_seconds integer)
returns text language plpgsql security definer set search_path = '' as $$
declare
  v_form private.public_forms;
  v_key text := 'form:' || p_key;
  v_id uuid;
begin
  -- The lock makes the second of two equal calls find the first one's row, and none end after the form is turned off.
  perform from private.public_forms where hash = private.outsider_hash() for no key update;
  v_form := private.presented_form();
  execute format('select id from %s where (workspace_id, idempotency_key) = ($1, $2)', v_form.row_table) into v_id using v_form.workspace_id, v_key;
  if v_id is null then
    begin
      v_id := private.add_form_row(v_form, v_key, p_values, p_files, p_quota);
    exception
      when sqlstate 'PT402' then
        perform private.report_full_form(v_form, sqlerrm);
        return 'full';
      when integrity_constraint_violation then
        -- Without its detail, which would quote the rest of the row.
        raise using errcode = sqlstate, message = sqlerrm;
    end;
    update private.public_forms set full_at = null where id = v_form.id and full_at is not null;
    insert into private.row_links (workspace_id, row_table, row_id, hash, columns, expires_at)
    select v_form.workspace_id, row_table, v_id, p_link_hash, columns, now() + make_interval(secs => p_link_seconds)
    from private.sharing_rules where (row_table, kind) = (v_form.row_table, 'link');
  end if;
  return case when exists (select from private.row_links where (hash, row_id) = (p_link_hash, v_id)) then 'linked' else 'sent' end;
end $$;

-- Marks the audit entries that a form causes. Triggers run in order of name, so the chain's hash covers it.
create function private.attribute_to_form() returns trigger
language plpgsql set search_path = '' as $$
begin
  new.details := new.details || '{"via": {"kind": "form"}}';
  return new;
end $$;

create trigger attribute_form before insert on public.audit_events
  for each row when (current_setting('app.sending_form', true) = 'on') execute function private.attribute_to_form();

grant execute on function public.form_settings, public.change_form to authenticated;
grant execute on function public.open_form, public.keep_form_draft, public.reserve_form_blob, public.send_form to anon;
