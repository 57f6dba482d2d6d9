-- Sets the caller's password. Needs a recent sign-in.
create or replace function public.change_password(p_password_hash text, p_device_hash text) returns void
language sql security definer set search_path = '' as $$
  select private.store_password(private.require_recent_auth(), p_password_hash, 'password.changed', p_device_hash);
$$;
grant execute on function public.change_password(text, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: d4dc73b8
