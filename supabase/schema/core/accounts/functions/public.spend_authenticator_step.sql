-- Each spend is one statement, so of simultaneous uses of a code one succeeds.
create or replace function public.spend_authenticator_step(p_user_id uuid, p_step bigint) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  update private.authenticators set last_step = p_step
  where user_id = p_user_id and confirmed_at is not null and not is_disputed and last_step < p_step;
  return found;
end $$;
grant execute on function public.spend_authenticator_step(uuid, bigint) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 7d46649e
