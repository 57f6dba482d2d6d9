-- Whether a record's account is one that the directory made and that nobody has signed in to.
create or replace function private.scim_is_unused(v private.scim_users) returns boolean
language sql stable set search_path = ''
return v.made_account and v.user_id is not null and private.sso_is_only_way_in(v.workspace_id, v.user_id);

-- To change this, edit it and run `npm run db:function`. Leave this line: f6528d77
