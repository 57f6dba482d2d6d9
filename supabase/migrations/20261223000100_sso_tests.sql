-- Whether the connection has changed, or failed a test, since it last passed one. People can still sign in meanwhile.
alter table private.sso_connections add needs_test boolean not null default false;
update private.sso_connections c set needs_test = true where last_test ? 'problem' or exists (
  select from public.audit_events where workspace_id = c.workspace_id and action = 'sso.connection_saved' and created_at > c.tested_at);

-- p_version is that of the connection which the page showed, or 0 for none. Without p_secret, the stored one stays.
create or replace function public.sso_save_connection(
  p_workspace_id uuid, p_version integer, p_provider jsonb, p_secret text default null, p_expires_at timestamptz default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.sso_connections;
  v_is_same boolean;
begin
  perform private.sso_require_owner(p_workspace_id);
  select * into v from private.sso_connections where workspace_id = p_workspace_id;
  v_is_same := coalesce((v.provider -> 'protocol', v.provider -> 'issuer') = (p_provider -> 'protocol', p_provider -> 'issuer'), false);
  if coalesce(v.version, 0) <> p_version then
    perform private.refuse(409, 'The connection was changed after you opened this page. Reload to see it.');
  elsif not v_is_same then
    perform private.sso_require_plan(p_workspace_id);
    perform private.sso_refuse_if_required(p_workspace_id, 'change to another provider');
    perform private.sso_forget_provider(p_workspace_id);
  end if;
  insert into private.sso_connections as c (workspace_id, provider, secret, expires_at) values (p_workspace_id, p_provider, p_secret, p_expires_at)
  on conflict (workspace_id) do update set provider = p_provider, version = c.version + 1, expires_at = p_expires_at, warned_days = null,
    needs_test = v_is_same and (c.needs_test or p_secret is not null or c.provider <> p_provider),
    secret = coalesce(p_secret, case when v_is_same then c.secret end),
    tested_at = case when v_is_same then c.tested_at end, last_test = case when v_is_same then c.last_test end;
  perform private.audit_workspace(p_workspace_id, 'sso.connection_saved', null, jsonb_build_object('name', p_provider -> 'issuer'));
end $$;

-- Sets whether a team requires single sign-on. Requiring it takes a verified domain and a passed
-- test.
create or replace function public.sso_require(p_workspace_id uuid, p_required boolean) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.sso_require_owner(p_workspace_id);
  if p_required then
    perform private.sso_require_plan(p_workspace_id);
    if not exists (
      select from private.sso_connections join private.sso_domains using (workspace_id)
      where workspace_id = p_workspace_id and tested_at is not null and verified_at is not null
    ) then
      perform private.refuse(409, 'First verify a domain, and pass a test sign-in.');
    elsif (select needs_test from private.sso_connections where workspace_id = p_workspace_id) then
      perform private.refuse(409, 'The connection has changed, or failed a test, since it last passed one. Pass a test sign-in first.');
    end if;
  end if;
  update public.workspaces set requires_provider = p_required where id = p_workspace_id and requires_provider <> p_required;
  if found then
    perform private.audit_workspace(p_workspace_id, 'sso.requirement_changed', null, jsonb_build_object('required', p_required));
  end if;
end $$;

-- A team by its id, or by the domain of an address. Nothing, unless it has begun to set this up.
create or replace function public.sso_find(p_workspace_id uuid default null, p_domain text default null)
returns table (workspace_id uuid, provider jsonb, secret text, is_tested boolean)
language sql stable security definer set search_path = '' as $$
  select private.refuse(403, 'This team is suspended, so nobody can sign in to it.') from public.workspaces w join private.sso_connections c on c.workspace_id = w.id
  where w.suspended_at is not null
    and w.id = coalesce(p_workspace_id, (select workspace_id from private.sso_domains where name = p_domain and verified_at is not null));
  select w.id, c.provider, c.secret, c.tested_at is not null
  from public.workspaces w left join private.sso_connections c on c.workspace_id = w.id
  where w.id = coalesce(p_workspace_id, (select workspace_id from private.sso_domains where name = p_domain and verified_at is not null))
    and w.suspended_at is null and (c.provider is not null or exists (select from private.sso_domains where workspace_id = w.id));
$$;
