-- The workspaces in which the calling session or key may do anything at all.
create or replace function private.open_workspaces() returns setof uuid
language sql stable security definer rows 5 set search_path = '' as $$
  select private.workspaces_permitting('workspace:read')
  union select workspace_id from private.key_permissions where id = (auth.jwt() ->> 'api_key_id')::uuid and user_id = auth.uid();
$$;
grant execute on function private.open_workspaces() to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: a49b7e74
