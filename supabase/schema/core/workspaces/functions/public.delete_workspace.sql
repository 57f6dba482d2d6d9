-- Deletes a team and all of its rows, and tells its members. Needs a recent sign-in.
create or replace function public.delete_workspace(p_workspace_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'workspace:delete');
  perform private.require_recent_auth();
  perform private.queue_mail('team_was_deleted', u.email, jsonb_build_object('workspace', w.id, 'team', w.name, 'by', owner.email))
  from public.workspaces w join public.memberships m on m.workspace_id = w.id join public.users u on u.id = m.user_id, public.users owner
  where w.id = p_workspace_id and owner.id = auth.uid() and u.erasing_since is null;
  if private.begin_erasure(p_workspace_id) then
    perform private.queue_erasure(array[p_workspace_id]);
  end if;
  perform private.audit_user(auth.uid(), 'workspace.deleted', jsonb_build_object('workspace', p_workspace_id));
end $$;
grant execute on function public.delete_workspace(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: e9e38cfc
