-- Locks the team and returns an invitation, if the caller may manage members of its role.
create or replace function private.open_invitation(p_workspace_id uuid, p_id uuid) returns public.invitations
language plpgsql set search_path = '' as $$
declare
  v public.invitations;
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'members:manage');
  select * into v from public.invitations where workspace_id = p_workspace_id and id = p_id;
  if not found then
    perform private.refuse(409, 'This invitation was accepted, withdrawn or sent again after you opened this page. Reload to see which.');
  end if;
  perform private.require_may_give(p_workspace_id, coalesce(v.defined_role, v.role::text));
  return v;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 36adeded
