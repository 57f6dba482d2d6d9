-- A key gets the scopes that were ticked and those that they are declared to imply, and never one by its least role.
alter table private.permissions add column implies text[];
comment on column private.permissions.implies is
  'The scopes that a key gets with this one. If null, x:manage implies x:write, and every scope of x implies x:read.';

-- For each scope, those that a key gets with it. The forms show them, and private.new_key() adds them.
create function public.implied_scopes() returns jsonb
language sql stable security definer set search_path = ''
return (
  select coalesce(jsonb_object_agg(asked.name, array(
    select p.name from private.permissions p
    where p.for_keys and p.name <> asked.name and coalesce(p.name = any (asked.implies),
      p.least_role <= asked.least_role and (p.name = kind || ':read' or (asked.name, p.name) = (kind || ':manage', kind || ':write')))
    order by 1)), '{}')
  from private.permissions asked, split_part(asked.name, ':', 1) kind where asked.for_keys);
grant execute on function public.implied_scopes() to authenticated;

-- Those of the scopes that a key can have, and all that they imply.
create function private.with_implied(p_scopes text[]) returns text[]
language sql stable set search_path = ''
return array(
  select distinct jsonb_array_elements_text(value || to_jsonb(key)) from jsonb_each(public.implied_scopes())
  where key = any (p_scopes) order by 1);

-- Stores a device's request for access, until a person answers it or it expires. They may narrow it to an implied scope.
create or replace function public.begin_device_flow(p_hash text, p_user_code_hash text, p_client_id text, p_scopes text[], p_seconds integer)
returns void language sql security definer set search_path = '' as $$
  insert into private.device_codes (hash, user_code_hash, client_id, scopes, expires_at)
  values (p_hash, p_user_code_hash, p_client_id, private.with_implied(p_scopes), now() + make_interval(secs => p_seconds));
$$;

-- The row that the calling session may add to api_keys, after every check on that.
create or replace function private.new_key(p_workspace_id uuid, p_kind text, p_name text, p_scopes text[], p_seconds bigint) returns public.api_keys
language plpgsql set search_path = '' as $$
declare
  v public.api_keys;
  v_scopes text[] := private.with_implied(p_scopes);
begin
  if v_scopes = '{}' or not p_scopes <@ v_scopes then
    perform private.refuse(422, 'Choose at least one scope, from those that are offered.');
  end if;
  perform private.require_permission(p_workspace_id, scope) from unnest(v_scopes) scope;
  perform private.require_recent_auth();
  perform private.refuse(409, 'A key that is made now would not work. Sign in through the team''s provider first.')
  from public.workspaces w, private.team_session() s where w.id = p_workspace_id and requires_provider and not vouched ? w.id::text;
  select p_workspace_id, user_id, p_kind, p_name, v_scopes, assurance, vouched ? p_workspace_id::text, now() + make_interval(secs => p_seconds)
  into v.workspace_id, v.user_id, v.kind, v.name, v.scopes, v.assurance, v.is_vouched, v.expires_at from private.team_session();
  return v;
end $$;

alter table private.api_secrets add column spent_from text;
comment on column private.api_secrets.spent_from is 'The network of the refresh that spent it.';

drop function public.rotate_refresh_token(text, text, text, integer, integer, text, integer);

-- Swaps a refresh token for a new one, and ends the grant if a spent one is used again. An app may repeat a token for
-- p_overlap_ms, and after that is only refused while it is on the network that spent it.
-- Returns an OAuth error code instead of raising it, because the end of the grant must be committed.
create function public.rotate_refresh_token(
  p_hash text, p_client_id text, p_refresh_hash text, p_seconds integer, p_max_seconds integer, p_audience text default null,
  p_overlap_ms integer default 0, p_network text default null
) returns jsonb language plpgsql security definer set search_path = '' as $$
declare
  v public.api_keys;
  v_token private.api_secrets;
begin
  select k.* into v from public.api_keys k join public.users u on u.id = k.user_id and u.suspended_at is null
  where k.id = (select api_key_id from private.api_secrets where hash = p_hash)
    and k.kind = 'device' and coalesce(k.client_id, k.name) = p_client_id and k.expires_at > now() for update of k;
  if not found then
    return '{"error": "invalid_grant"}';
  elsif v.client_id is not null and v.audience <> p_audience then
    return '{"error": "invalid_target"}';
  end if;

  select * into v_token from private.api_secrets where hash = p_hash;
  if not v_token.is_spent then
    -- Its siblings are spent with it, so that an overlap cannot fork the chain.
    update private.api_secrets set is_spent = true, spent_at = now(), spent_from = p_network where api_key_id = v.id and not is_spent;
  elsif v.client_id is not null and v_token.spent_at + p_overlap_ms * interval '1 ms' > now() then
    null;
  elsif v.client_id is not null and v_token.spent_from = p_network then
    -- Most likely another process of the same app, which has not read the new token yet.
    return '{"error": "invalid_grant"}';
  else
    -- Two parties hold this token, and we cannot tell which is the thief.
    delete from public.api_keys where id = v.id;
    perform private.notify_user(v.user_id, case when v.client_id is null then 'device.token_reused' else 'app.token_reused' end);
    return '{"error": "invalid_grant"}';
  end if;
  insert into private.api_secrets values (p_refresh_hash, v.id);
  update public.api_keys set expires_at = least(now() + make_interval(secs => p_seconds), created_at + make_interval(secs => p_max_seconds))
  where id = v.id;
  return to_jsonb(v);
end $$;
grant execute on function public.rotate_refresh_token(text, text, text, integer, integer, text, integer, text) to service_role;
