-- Changes a member's role. The caller must hold all of the old role and of the new one.
-- p_defined_role and p_seen_defined take any role, and stand in for the built-in p_role and p_seen.
create or replace function public.set_role(
  p_workspace_id uuid, p_user_id uuid, p_role public.workspace_role default null, p_seen public.workspace_role default null,
  p_defined_role text default null, p_seen_defined text default null
) returns void language plpgsql security definer set search_path = '' as $$
declare
  v_role text := coalesce(p_defined_role, p_role::text);
begin
  perform private.require_member_change(p_workspace_id, p_user_id, p_seen, p_seen_defined);
  perform private.require_may_give(p_workspace_id, v_role);
  -- Naming `role` fires the triggers that watch it.
  update public.memberships set role = role, defined_role = v_role
  where workspace_id = p_workspace_id and user_id = p_user_id and coalesce(defined_role, role::text) <> v_role;
end $$;
grant execute on function public.set_role(uuid, uuid, public.workspace_role, public.workspace_role, text, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: b401613c
