-- Needs no permission, so that a member whom the workspace shuts out can still leave it.
create or replace function public.leave_workspace(p_workspace_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_user();
begin
  perform private.lock_team(p_workspace_id);
  delete from public.memberships where workspace_id = p_workspace_id and user_id = v_user_id;
end $$;
grant execute on function public.leave_workspace(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 77dd814c
