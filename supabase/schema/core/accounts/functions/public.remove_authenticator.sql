-- Turns the caller's authenticator app off. With p_since, only the one that the page showed.
create or replace function public.remove_authenticator(p_since timestamptz default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
begin
  delete from private.authenticators where user_id = v_user_id and confirmed_at = coalesce(p_since, confirmed_at);
  if found then
    perform private.factor_removed(v_user_id, 'authenticator.removed');
  elsif private.has_authenticator(v_user_id) then
    perform private.refuse(409, 'Another authenticator app was set up after you opened this page. Reload to see it.');
  end if;
end $$;
grant execute on function public.remove_authenticator(timestamp with time zone) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: daacdd68
