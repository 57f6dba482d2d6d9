-- Stores the encrypted secret of an authenticator app, which counts only once it is
-- confirmed.
create or replace function public.begin_authenticator(p_secret text) returns void
language plpgsql security definer set search_path = '' as $$
begin
  insert into private.authenticators as a (user_id, secret) values (private.require_factor_change(), p_secret)
  on conflict (user_id) do update set secret = excluded.secret where a.confirmed_at is null;
  if not found then
    perform private.refuse(409, 'An authenticator app is already set up. Turn it off first.');
  end if;
end $$;
grant execute on function public.begin_authenticator(text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: d0027bec
