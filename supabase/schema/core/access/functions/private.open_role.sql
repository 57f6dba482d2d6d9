-- Locks the team, and returns a role of its own that the caller may change, if it is still as their page showed it.
create or replace function private.open_role(p_workspace_id uuid, p_id text, p_version integer) returns private.role_definitions
language plpgsql set search_path = '' as $$
declare
  v private.role_definitions;
begin
  perform private.lock_team(p_workspace_id);
  perform private.require_permission(p_workspace_id, 'members:manage');
  perform private.require_recent_auth();
  if p_id is null then
    return v;
  end if;
  select * into v from private.role_definitions where workspace_id = p_workspace_id and id = p_id;
  if not found then
    perform private.refuse(404, 'This team has no such role of its own. It may have been deleted since you opened this page.');
  end if;
  perform private.require_may_give(p_workspace_id, p_id);
  if v.version is distinct from p_version then
    perform private.refuse(409, 'This role was changed after you opened it. Reload, then decide again.');
  end if;
  return v;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: facccac1
