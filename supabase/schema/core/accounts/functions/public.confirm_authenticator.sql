-- Finishes setting up the caller's authenticator app. Returns whether the offered recovery
-- codes were stored.
create or replace function public.confirm_authenticator(p_step bigint, p_recovery_hashes text[]) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
begin
  update private.authenticators set confirmed_at = now(), last_step = p_step
  where user_id = v_user_id and confirmed_at is null;
  if not found then
    perform private.refuse(409, 'There is no set-up to finish. Start again from the security page.');
  end if;
  return private.factor_added(v_user_id, 'authenticator.added', p_recovery_hashes);
end $$;
grant execute on function public.confirm_authenticator(bigint, text[]) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 74a3d4c9
