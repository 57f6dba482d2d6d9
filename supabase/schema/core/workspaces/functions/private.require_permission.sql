-- Refuses a caller who lacks the permission. It is the first line of a security-definer
-- function, which RLS does not cover. It notes the workspace for the rest of the transaction, for require_recent_auth().
create or replace function private.require_permission(p_workspace_id uuid, p_permission text) returns void
language plpgsql stable set search_path = '' as $$
begin
  if p_workspace_id in (select private.workspaces_permitting(p_permission)) then
    perform set_config('app.permitted_in', p_workspace_id::text, true);
    return;
  elsif p_workspace_id in (select private.workspaces_permitting('workspace:read')) then
    perform private.refuse(403, format('You need the %s permission to do this.', p_permission));
  end if;
  perform private.refuse(404, 'That workspace was not found.');
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: bcb11c38
