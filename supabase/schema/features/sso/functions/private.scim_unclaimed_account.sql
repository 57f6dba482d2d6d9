-- An account that the directory made, and that no subject has signed in to yet.
create or replace function private.scim_unclaimed_account(p_workspace_id uuid, p_email text) returns uuid
language sql stable set search_path = ''
return (
  select user_id from private.scim_users u where workspace_id = p_workspace_id and p_email in (address, lower(user_name))
    and made_account and not is_deleted and not exists (select from private.sso_identities where workspace_id = p_workspace_id and user_id = u.user_id)
  order by address = p_email desc limit 1);

-- To change this, edit it and run `npm run db:function`. Leave this line: 1ac8b6e1
