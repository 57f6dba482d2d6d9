-- Turning apps off needs no re-authentication, since it only takes access away.
create or replace function public.mcp_allow(p_workspace_id uuid, p_allowed boolean) returns void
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
grant execute on function public.mcp_allow(uuid, boolean) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 69cec3a4
