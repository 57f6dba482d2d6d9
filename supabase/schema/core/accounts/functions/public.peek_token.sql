-- The address that a token was sent to, without spending it: mail scanners open links too.
create or replace function public.peek_token(p_hash text, p_purpose text) returns text
language sql stable security definer set search_path = ''
return (select email from private.email_tokens where hash = p_hash and purpose = p_purpose and expires_at > now());
grant execute on function public.peek_token(text, text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 1cc77ea4
