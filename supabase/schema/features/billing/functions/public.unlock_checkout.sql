-- Gives back the locks that lock_checkout() took.
create or replace function public.unlock_checkout(p_ids uuid[]) returns void
language sql security definer set search_path = '' as $$
  delete from private.checkout_locks where id = any (p_ids);
$$;
grant execute on function public.unlock_checkout(uuid[]) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: a0085bfc
