-- Cancels a recovery, after the app has checked a factor of that account.
create or replace function public.cancel_recovery(p_user_id uuid) returns boolean
language sql security definer set search_path = ''
return private.stop_recovery(p_user_id);
grant execute on function public.cancel_recovery(uuid) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 6a0cb7d7
