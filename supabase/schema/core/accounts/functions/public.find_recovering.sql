-- The account under recovery that has or had this address. The app then checks a factor before it
-- calls cancel_recovery(). A session will not do: whoever found a lost phone would have one.
create or replace function public.find_recovering(p_email text) returns uuid
language sql stable security definer set search_path = ''
return (
  select user_id from private.live_recoveries r
  where email = p_email or exists (select from private.former_addresses where user_id = r.user_id and email = p_email)
  order by email = p_email desc limit 1
);
grant execute on function public.find_recovering(text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 3d0143fb
