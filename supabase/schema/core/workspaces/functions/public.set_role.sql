-- Changes a member's role. Neither the old role nor the new one may be above the caller's.
create or replace function public.set_role(
  p_workspace_id uuid, p_user_id uuid, p_role public.workspace_role, p_seen public.workspace_role default null
) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_member_change(p_workspace_id, p_user_id, p_seen);
  perform private.require_rank(p_workspace_id, p_role);
  update public.memberships set role = p_role where workspace_id = p_workspace_id and user_id = p_user_id and role <> p_role;
end $$;
grant execute on function public.set_role(uuid, uuid, public.workspace_role, public.workspace_role) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 1de3e87c
