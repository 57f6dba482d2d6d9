-- Takes the checkout locks of a workspace and its owner for 90 seconds. Returns false if one is
-- held.
create or replace function public.lock_checkout(p_ids uuid[]) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  delete from private.checkout_locks where until < now();
  insert into private.checkout_locks select id, now() + interval '90 seconds' from unnest(p_ids) id order by id;
  return true;
exception when unique_violation then
  return false;
end $$;
grant execute on function public.lock_checkout(uuid[]) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 364f81ad
