-- Uses up a mailed sign-in link, and returns its user.
create or replace function public.spend_sign_in_link(p_token_hash text) returns uuid
language sql security definer set search_path = ''
return (private.spend_token(p_token_hash, 'sign_in')).user_id;
grant execute on function public.spend_sign_in_link(text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 8082afff
