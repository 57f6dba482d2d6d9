-- For the account's export.
create or replace function public.recovery_history() returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object(
    'formerAddresses', array(select email from private.former_addresses where user_id = me order by left_at),
    'askedAt', (select asked_at from private.recoveries where user_id = me))
  from private.require_user() me;
$$;
grant execute on function public.recovery_history() to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 12b2b81f
