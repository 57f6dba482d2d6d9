-- Locks the team, and refuses a caller who lacks sso:manage or a recent sign-in.
create or replace function private.sso_require_owner(p_workspace_id uuid) returns void
language sql set search_path = '' as $$
  select private.lock_team(p_workspace_id);
  select private.require_permission(p_workspace_id, 'sso:manage');
  select private.require_recent_auth();
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: d30ae5a8
