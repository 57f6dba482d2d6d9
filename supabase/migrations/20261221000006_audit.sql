insert into private.permissions values ('audit:read', 'admin');

-- An entry belongs to a workspace, to a user, or (with neither) to the platform.
-- It names people by id alone, so deleting an account leaves no name or mail address behind.
create table public.audit_events (
  id bigint generated always as identity primary key,
  workspace_id uuid references public.workspaces on delete cascade,
  user_id uuid references public.users on delete cascade,
  action text not null,
  actor_id uuid,
  target_id uuid,
  details jsonb not null,
  address text,
  request_id text,
  created_at timestamptz not null default now(),
  -- The entry's place in its owner's hash chain. A trigger fills these in.
  chain_id uuid not null,
  position bigint not null,
  hash bytea not null,
  unique (chain_id, position),
  check (workspace_id is null or user_id is null)
);
create index on public.audit_events (workspace_id, created_at, id) where workspace_id is not null;
create index on public.audit_events (workspace_id, action, created_at, id) where workspace_id is not null;
create index on public.audit_events (workspace_id, actor_id, created_at, id) where workspace_id is not null;
create index on public.audit_events (user_id, id) where user_id is not null;

alter table public.audit_events enable row level security;
revoke all on public.audit_events from anon, authenticated, service_role;
revoke all on sequence public.audit_events_id_seq from anon, authenticated, service_role;
grant select (id, workspace_id, user_id, action, actor_id, target_id, details, address, request_id, created_at)
  on public.audit_events to authenticated;

create policy "Admins read their workspaces' audit log" on public.audit_events for select to authenticated
  using (workspace_id in (select private.workspaces_permitting('audit:read')));
create policy "People read their own security events" on public.audit_events for select to authenticated
  using (user_id = (select private.session_user_id()));

create function private.audit_workspace(
  p_workspace_id uuid, p_action text, p_target_id uuid, p_details jsonb default '{}', p_actor_id uuid default auth.uid()
) returns void language sql set search_path = '' as $$
  insert into public.audit_events (workspace_id, action, actor_id, target_id, details, address, request_id)
  -- Rows that go with their workspace leave no entries: its log is going too.
  select id, p_action, p_actor_id, p_target_id, p_details,
    private.request_header('x-client-address'), private.request_header('x-request-id')
  from public.workspaces where id = p_workspace_id;
$$;

-- With no user, the entry goes to the platform's log.
create function private.audit_user(p_user_id uuid, p_action text, p_details jsonb default '{}')
returns void language sql set search_path = '' as $$
  insert into public.audit_events (user_id, action, actor_id, details, address, request_id)
  values (p_user_id, p_action, auth.uid(), p_details,
    private.request_header('x-client-address'), private.request_header('x-request-id'));
$$;

create function private.notify_user(p_user_id uuid, p_action text, p_details jsonb default '{}')
returns void language sql set search_path = '' as $$
  select private.audit_user(p_user_id, p_action, p_details);
  select private.queue_mail('security_notice', email, jsonb_build_object('action', p_action))
  from public.users where id = p_user_id;
$$;

-- A change to how someone signs in. It ends their devices' grants, and every session but the one that made it.
create function private.announce_security_change(
  p_user_id uuid, p_action text, p_details jsonb default '{}', p_session_id uuid default (auth.jwt() ->> 'session_id')::uuid
) returns void language plpgsql set search_path = '' as $$
begin
  delete from public.sessions where user_id = p_user_id and id is distinct from p_session_id;
  delete from public.api_keys where user_id = p_user_id and kind = 'device';
  delete from private.email_tokens where user_id = p_user_id and purpose = 'change_email';
  perform private.notify_user(p_user_id, p_action, p_details);
end $$;

-- Records that a row changed, never what it holds. The argument names the resource: 'post' gives 'post.created'.
create function private.audit_change() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_row jsonb := to_jsonb(coalesce(new, old));
  v_action text := tg_argv[0] || case tg_op when 'INSERT' then '.created' when 'UPDATE' then '.updated' else '.deleted' end;
begin
  if v_row ? 'workspace_id' then
    perform private.audit_workspace((v_row ->> 'workspace_id')::uuid, v_action, (v_row ->> 'id')::uuid);
  else
    perform private.audit_user(id, v_action, jsonb_build_object('id', v_row -> 'id')) from public.users
    where id = (v_row ->> 'user_id')::uuid;
  end if;
  return null;
end $$;
