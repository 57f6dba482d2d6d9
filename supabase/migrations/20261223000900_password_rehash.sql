-- Stores a newer hash of the same password, unless that has been changed meanwhile.
create function public.rehash_password(p_user_id uuid, p_old_hash text, p_new_hash text) returns void
language sql security definer set search_path = '' as $$
  update private.passwords set hash = p_new_hash where user_id = p_user_id and hash = p_old_hash;
$$;
grant execute on function public.rehash_password(uuid, text, text) to service_role;
