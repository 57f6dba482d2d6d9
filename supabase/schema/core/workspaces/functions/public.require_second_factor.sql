-- Sets whether a team requires a second factor. Refuses if that would shut the caller out.
create or replace function public.require_second_factor(p_workspace_id uuid, p_required boolean) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'workspace:update');
  perform private.require_recent_auth();
  if p_required and (private.team_session()).assurance < 2 then
    if private.has_factor(auth.uid()) then
      perform private.ask_for_factor();
    end if;
    perform private.refuse(409, 'Set up a second factor for yourself first, or this would shut you out.');
  end if;
  update public.workspaces set requires_second_factor = p_required where id = p_workspace_id and requires_second_factor <> p_required;
  if found then
    perform private.audit_workspace(p_workspace_id, 'workspace.second_factor_changed', p_workspace_id, jsonb_build_object('required', p_required));
  end if;
end $$;
grant execute on function public.require_second_factor(uuid, boolean) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: ce7ef150
