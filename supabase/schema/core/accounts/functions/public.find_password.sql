-- The user and the password hash of an address, for the app to check a password against.
create or replace function public.find_password(p_email text) returns table (user_id uuid, hash text)
language sql stable security definer set search_path = '' as $$
  select p.user_id, p.hash from private.passwords p join public.users u on u.id = p.user_id where u.email = p_email;
$$;
grant execute on function public.find_password(text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 9f2822ea
