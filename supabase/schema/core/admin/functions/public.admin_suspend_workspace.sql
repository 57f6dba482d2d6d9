-- Suspends or restores a workspace, and records that in its log and the platform's.
create or replace function public.admin_suspend_workspace(p_id uuid, p_suspended boolean) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_verb text := case when p_suspended then 'suspended' else 'restored' end;
begin
  perform private.require_admin();
  update public.workspaces set suspended_at = case when p_suspended then now() end
  where id = p_id and erasing_since is null and (suspended_at is null) = p_suspended;
  if not found then
    perform private.refuse(409, format('That workspace is already %s, or no longer exists.', v_verb));
  end if;
  perform private.audit_workspace(p_id, 'workspace.' || v_verb, p_id);
  perform private.audit_admin('workspace_' || v_verb, p_id::text);
end $$;
grant execute on function public.admin_suspend_workspace(uuid, boolean) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 3fddc816
