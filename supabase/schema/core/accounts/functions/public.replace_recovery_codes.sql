-- Replaces all of the caller's recovery codes, and ends their other sessions.
create or replace function public.replace_recovery_codes(p_hashes text[]) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
begin
  perform from public.users where id = v_user_id for no key update;
  if not private.has_factor(v_user_id) then
    perform private.refuse(409, 'Set up an authenticator app or a passkey first.');
  end if;
  delete from private.recovery_codes where user_id = v_user_id;
  insert into private.recovery_codes select v_user_id, unnest(p_hashes);
  perform private.announce_security_change(v_user_id, 'recovery_codes.renewed');
end $$;
grant execute on function public.replace_recovery_codes(text[]) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4ce4e432
