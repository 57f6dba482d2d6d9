-- Whether this device has completed a sign-in to the account with this address.
create or replace function public.is_known_device(p_email text, p_device_hash text) returns boolean
language sql stable security definer set search_path = ''
return exists (
  select from private.sign_ins s join public.users u on u.id = s.user_id
  where u.email = p_email and s.device_hash = p_device_hash
);
grant execute on function public.is_known_device(text, text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: ed311eb9
