-- Locks the team, and refuses a caller who may not change this member. p_seen is the role that the page showed, if it says.
create or replace function private.require_member_change(
  p_workspace_id uuid, p_user_id uuid, p_seen public.workspace_role, p_seen_defined text default null
) returns void language plpgsql set search_path = '' as $$
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'members:manage');
  perform private.require_may_give(p_workspace_id, private.member_role(p_workspace_id, p_user_id));
  perform private.require_recent_auth();
  if private.member_role(p_workspace_id, p_user_id) <> coalesce(p_seen_defined, p_seen::text) then
    perform private.refuse(409, format('Their role was changed to %s after you opened this page. Reload, then decide again.',
      private.role_name(private.member_role(p_workspace_id, p_user_id))));
  end if;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 951bc0f9
