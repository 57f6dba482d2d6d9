-- Has the provider's next word about these names count as a stranger's, where a name is all that identifies the account.
create or replace function private.scim_forget_subject(v private.scim_users) returns void
language sql set search_path = '' as $$
  delete from private.sso_identities where workspace_id = v.workspace_id and user_id = v.user_id and lower(subject) = any (private.scim_names(v));
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 7ebb2bf3
