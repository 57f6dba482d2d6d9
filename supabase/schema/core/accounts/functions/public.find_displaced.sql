-- A factor outranks a mailbox: the address that an undo displaced can take the account back by showing one.
create or replace function public.find_displaced(p_token_hash text) returns uuid
language sql stable security definer set search_path = ''
return (select user_id from private.email_tokens where hash = p_token_hash and purpose = 'take_back' and expires_at > now());
grant execute on function public.find_displaced(text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: cbe47a23
