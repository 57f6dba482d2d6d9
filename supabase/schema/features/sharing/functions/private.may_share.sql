-- Whether a member's role still lets them share rows of this kind.
create or replace function private.may_share(p_workspace_id uuid, p_user_id uuid, p_table regclass) returns boolean
language sql stable security definer set search_path = ''
return private.member_holds(p_workspace_id, p_user_id, private.updating_permissions(p_table, true));
grant execute on function private.may_share(uuid, uuid, regclass) to anon;

-- To change this, edit it and run `npm run db:function`. Leave this line: 8f67049d
