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
grant execute on function public.sso_save_connection(uuid, integer, jsonb, text, timestamp with time zone) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: d81eff8b
