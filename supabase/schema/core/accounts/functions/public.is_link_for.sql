-- Whether a link is good, and was made for this user.
create or replace function public.is_link_for(p_hash text, p_user_id uuid) returns boolean
language sql stable security definer set search_path = ''
return exists (select from private.email_tokens where hash = p_hash and user_id = p_user_id and expires_at > now());
grant execute on function public.is_link_for(text, uuid) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 166e2e4e
