-- How an app gets its grant: the OAuth authorization-code flow, with PKCE.

-- Clients that registered themselves (RFC 7591). One that has a metadata document needs no row.
create table private.mcp_clients (
  id text primary key default gen_random_uuid(),
  name text,
  redirect_uris text[] not null,
  created_at timestamptz not null default now(),
  approved_at timestamptz
);
alter table private.mcp_clients enable row level security;

-- What a client asked for, already checked. The consent page shows this row, so what is approved is what was shown.
create table private.mcp_requests (
  hash text primary key,
  client_id text not null,
  name text not null,
  host text not null,
  redirect_uri text not null,
  state text,
  challenge text not null,
  scopes text[] not null,
  expires_at timestamptz not null,
  is_answered boolean not null default false,
  -- From its approval on. A spent code stays as long as its grant, so that a second use is noticed.
  code_hash text unique,
  is_spent boolean not null default false,
  api_key_id uuid unique references public.api_keys on delete cascade
);
alter table private.mcp_requests enable row level security;

create function public.mcp_register(p_redirect_uris text[], p_name text default null) returns text
language sql security definer set search_path = '' as $$
  insert into private.mcp_clients (name, redirect_uris) values (p_name, p_redirect_uris) returning id;
$$;
grant execute on function public.mcp_register to service_role;

create function public.mcp_find_client(p_id text) returns table (name text, redirect_uris text[])
language sql stable security definer set search_path = '' as $$
  select name, redirect_uris from private.mcp_clients where id = p_id;
$$;
grant execute on function public.mcp_find_client to service_role;

create function public.mcp_begin(
  p_hash text, p_client_id text, p_name text, p_host text, p_redirect_uri text, p_challenge text, p_scopes text[], p_seconds integer,
  p_state text default null
) returns void language sql security definer set search_path = '' as $$
  insert into private.mcp_requests (hash, client_id, name, host, redirect_uri, state, challenge, scopes, expires_at)
  values (p_hash, p_client_id, p_name, p_host, p_redirect_uri, p_state, p_challenge, p_scopes, now() + make_interval(secs => p_seconds));
$$;
grant execute on function public.mcp_begin to service_role;

create function public.mcp_peek(p_hash text) returns table (client_id text, name text, host text, scopes text[], is_answered boolean)
language sql stable security definer set search_path = '' as $$
  select private.require_any_session();
  select client_id, name, host, scopes, is_answered from private.mcp_requests where hash = p_hash and expires_at > now();
$$;
grant execute on function public.mcp_peek to authenticated;

-- Uses the request up, and says where to send the answer. By itself, it is a refusal.
create function public.mcp_answer(p_hash text) returns table (redirect_uri text, state text)
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_any_session();
  return query with answered as (
    update private.mcp_requests r set is_answered = true where hash = p_hash and not is_answered and expires_at > now()
    returning r.redirect_uri, r.state
  ) select * from answered;
  if not found then
    perform private.refuse(410, 'This request has expired or was already answered. Start again in the app.');
  end if;
end $$;
grant execute on function public.mcp_answer to authenticated;

-- The grant lasts only as long as its code, until that is redeemed.
create function public.mcp_approve(p_hash text, p_workspace_id uuid, p_scopes text[], p_code_hash text, p_seconds integer)
returns table (redirect_uri text, state text)
language plpgsql security definer set search_path = '' as $$
declare
  v private.mcp_requests;
  k public.api_keys;
begin
  return query select * from public.mcp_answer(p_hash);
  select * into v from private.mcp_requests where hash = p_hash;
  k := private.new_key(p_workspace_id, 'device', v.name, p_scopes, p_seconds);
  if not p_scopes <@ v.scopes then
    perform private.refuse(422, 'The app did not ask for that scope.');
  elsif not (select allows_apps from public.workspaces where id = p_workspace_id) then
    perform private.refuse(409, 'An admin has turned connected apps off for this workspace.');
  end if;
  insert into public.api_keys (workspace_id, user_id, kind, name, scopes, assurance, is_vouched, expires_at, client_id, client_host, audience)
  values (k.workspace_id, k.user_id, k.kind, k.name, k.scopes, k.assurance, k.is_vouched, k.expires_at, v.client_id, v.host, '/api/mcp')
  returning * into k;
  update private.mcp_requests set code_hash = p_code_hash, api_key_id = k.id where hash = p_hash;
  update private.mcp_clients set approved_at = now() where id = v.client_id;
  perform private.audit_user(k.user_id, 'app.approved', jsonb_build_object('name', k.name, 'host', k.client_host, 'scopes', k.scopes));
  -- Its name is left out, or a stranger could put words into our mail.
  perform private.queue_mail('security_notice', email, jsonb_build_object('action', 'app.approved', 'host', k.client_host))
  from public.users where id = k.user_id;
end $$;
grant execute on function public.mcp_approve to authenticated;

-- A code has one try. This returns an OAuth error instead of raising it, because the end of the grant must be committed.
create function public.mcp_redeem(
  p_code_hash text, p_client_id text, p_challenge text, p_refresh_hash text, p_seconds integer, p_redirect_uri text default null
) returns jsonb language plpgsql security definer set search_path = '' as $$
declare
  v private.mcp_requests;
  k public.api_keys;
begin
  -- The grant is locked first, as by whatever else deletes it.
  select * into k from public.api_keys where id = (select api_key_id from private.mcp_requests where code_hash = p_code_hash) for update;
  select * into v from private.mcp_requests where api_key_id = k.id;
  if not found then
    return '{"error": "invalid_grant"}';
  elsif v.is_spent or k.expires_at <= now() or v.client_id <> p_client_id or v.challenge <> p_challenge or v.redirect_uri <> p_redirect_uri then
    delete from public.api_keys where id = k.id;
    perform private.notify_user(k.user_id, 'app.token_reused') where v.is_spent;
    return '{"error": "invalid_grant"}';
  end if;
  update private.mcp_requests set is_spent = true, state = null where hash = v.hash;
  update public.api_keys set expires_at = now() + make_interval(secs => p_seconds) where id = k.id;
  insert into private.api_secrets values (p_refresh_hash, k.id);
  return to_jsonb(k);
end $$;
grant execute on function public.mcp_redeem to service_role;

-- Turning apps off needs no re-authentication, since it only takes access away.
create function public.mcp_allow(p_workspace_id uuid, p_allowed boolean) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_permission(p_workspace_id, 'api_keys:manage');
  if p_allowed then
    perform private.require_recent_auth();
  end if;
  update public.workspaces set allows_apps = p_allowed where id = p_workspace_id and allows_apps <> p_allowed;
  if found then
    perform private.audit_workspace(p_workspace_id, case when p_allowed then 'apps.turned_on' else 'apps.turned_off' end, null);
  end if;
end $$;
grant execute on function public.mcp_allow to authenticated;
