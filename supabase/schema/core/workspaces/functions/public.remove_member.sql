-- Removes a member whose role holds nothing that the caller's does not.
create or replace function public.remove_member(
  p_workspace_id uuid, p_user_id uuid, p_seen public.workspace_role default null, p_seen_defined text default null
) returns void language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_member_change(p_workspace_id, p_user_id, p_seen, p_seen_defined);
  delete from public.memberships where workspace_id = p_workspace_id and user_id = p_user_id;
end $$;
grant execute on function public.remove_member(uuid, uuid, public.workspace_role, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 1858de98
