-- The account that the team's present provider knows by this id. An id that is the address may come in any case.
create or replace function private.sso_account_of(p_workspace_id uuid, p_subject text, p_email text) returns uuid
language sql stable set search_path = ''
return (
  select user_id from private.sso_identities i join private.sso_connections c using (workspace_id)
  where workspace_id = p_workspace_id and issuer = c.provider ->> 'issuer' and lower(subject) = lower(p_subject)
    and (subject = p_subject or lower(p_subject) = p_email)
  order by subject = p_subject desc limit 1);

-- To change this, edit it and run `npm run db:function`. Leave this line: 15971396
