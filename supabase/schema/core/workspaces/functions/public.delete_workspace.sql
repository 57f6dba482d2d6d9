-- Deletes a team and all of its rows. Needs a recent sign-in.
create or replace function public.delete_workspace(p_workspace_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'workspace:delete');
  perform private.require_recent_auth();
  delete from public.workspaces where id = p_workspace_id;
  perform private.audit_user(auth.uid(), 'workspace.deleted', jsonb_build_object('workspace', p_workspace_id));
end $$;
grant execute on function public.delete_workspace(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 8fed01cd
