-- Takes back a claim: all of the key's failures after a right guess, or just this one if it was never checked.
create or replace function public.release_guess(p_key text, p_was_right boolean) returns void
language sql security definer set search_path = '' as $$
  update private.lockouts
  set failures = case when p_was_right then 0 else greatest(failures - 1, 0) end, locked_until = null
  where key = p_key;
$$;
grant execute on function public.release_guess(text, boolean) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 84931967
