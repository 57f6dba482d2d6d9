-- Whether the user has finished setting up an authenticator app.
create or replace function private.has_authenticator(p_user_id uuid) returns boolean
language sql stable set search_path = ''
return exists (select from private.authenticators where user_id = p_user_id and confirmed_at is not null);

-- To change this, edit it and run `npm run db:function`. Leave this line: ddf1284f
