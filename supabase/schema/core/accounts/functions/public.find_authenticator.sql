-- The user's encrypted authenticator secret, for the app to check a code against.
create or replace function public.find_authenticator(p_user_id uuid) returns table (secret text, is_confirmed boolean)
language sql stable security definer set search_path = '' as $$
  select secret, confirmed_at is not null from private.authenticators where user_id = p_user_id;
$$;
grant execute on function public.find_authenticator(uuid) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: e910af79
