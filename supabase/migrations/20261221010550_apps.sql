-- An app is a program that a person connected in their browser. It holds a grant like a device's, with the same rotating
-- refresh tokens, so whatever ends a device's ends an app's too. A feature speaks to apps. These are the rules.

alter table public.workspaces add allows_apps boolean not null default true;
alter table public.api_keys
  -- Set for an app, whose `name` is only what it calls itself. A device's client id is its name.
  add client_id text,
  -- Where the person was sent back to, which an app cannot lie about.
  add client_host text,
  -- The one path at which the grant's access tokens are good.
  add audience text not null default '/api/v1';

create function private.audit_key() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v public.api_keys := coalesce(new, old);
begin
  if v.client_id is null then
    perform private.audit_workspace(v.workspace_id, case tg_op when 'INSERT' then 'api_key.created' else 'api_key.deleted' end, v.id);
  else
    perform private.audit_workspace(v.workspace_id, case tg_op when 'INSERT' then 'app.connected' else 'app.disconnected' end,
      v.user_id, jsonb_build_object('name', v.name, 'host', v.client_host, 'scopes', v.scopes));
  end if;
  return null;
end $$;
create or replace trigger audit after insert or delete on public.api_keys for each row execute function private.audit_key();

-- What an audit entry keeps of the program that acted.
create function private.via(p_key_id uuid) returns jsonb
language sql stable set search_path = ''
return coalesce((
  select jsonb_build_object('via', jsonb_strip_nulls(jsonb_build_object(
    'id', id, 'kind', case when client_id is null then kind else 'app' end, 'name', name, 'host', client_host)))
  from public.api_keys where id = p_key_id), '{}');

-- On the table, so that a fork's own entries say it too. Triggers run in order of name, so the chain's hash covers it.
create function private.attribute_audit_event() returns trigger
language plpgsql set search_path = '' as $$
declare
  v_key_id uuid := auth.jwt() ->> 'api_key_id';
begin
  if v_key_id is not null then
    new.details := new.details || private.via(v_key_id);
  end if;
  return new;
end $$;
create trigger attribute before insert on public.audit_events for each row execute function private.attribute_audit_event();

drop function public.record_denial;
create function public.record_denial(p_user_id uuid, p_needs text, p_workspace_id uuid default null, p_key_id uuid default null)
returns void language sql security definer set search_path = '' as $$
  insert into public.audit_events (workspace_id, action, actor_id, details, address, request_id)
  values ((select workspace_id from public.memberships where workspace_id = p_workspace_id and user_id = p_user_id),
    'access.denied', p_user_id, jsonb_build_object('needs', p_needs) || private.via(p_key_id),
    private.request_header('x-client-address'), private.request_header('x-request-id'));
$$;
grant execute on function public.record_denial to service_role;

alter table private.api_secrets add spent_at timestamptz;

-- An app that calls several tools at once also refreshes several times at once. So its token may be shown again for
-- p_overlap_ms, and the caller holds each answer back for that long: whoever has seen a successor is past the overlap.
drop function public.rotate_refresh_token;
create function public.rotate_refresh_token(
  p_hash text, p_client_id text, p_refresh_hash text, p_seconds integer, p_max_seconds integer, p_audience text default null,
  p_overlap_ms integer default 0
) returns jsonb language plpgsql security definer set search_path = '' as $$
declare
  v public.api_keys;
begin
  select k.* into v from public.api_keys k join public.users u on u.id = k.user_id and u.suspended_at is null
  where k.id = (select api_key_id from private.api_secrets where hash = p_hash)
    and k.kind = 'device' and coalesce(k.client_id, k.name) = p_client_id and k.expires_at > now() for update of k;
  if not found then
    return '{"error": "invalid_grant"}';
  elsif v.client_id is not null and v.audience <> p_audience then
    return '{"error": "invalid_target"}';
  end if;

  -- Its siblings are spent with it, so that an overlap cannot fork the chain.
  update private.api_secrets set is_spent = true, spent_at = now()
  where api_key_id = v.id and not is_spent and exists (select from private.api_secrets where hash = p_hash and not is_spent);
  if not found and not exists (
    select from private.api_secrets where hash = p_hash and v.client_id is not null and spent_at + p_overlap_ms * interval '1 ms' > now()
  ) then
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
grant execute on function public.rotate_refresh_token to service_role;
