-- Runs after a factor is removed. With the last one go the recovery codes and any running
-- recovery.
create or replace function private.factor_removed(p_user_id uuid, p_action text) returns void
language plpgsql set search_path = '' as $$
begin
  -- The lock makes the second of two simultaneous removals see the first.
  perform from public.users where id = p_user_id for no key update;
  if not private.has_factor(p_user_id) then
    delete from private.recovery_codes where user_id = p_user_id;
    update public.sessions set assurance = 1 where user_id = p_user_id;
    perform private.stop_recovery(p_user_id);
  end if;
  perform private.announce_security_change(p_user_id, p_action);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: b2fc05ba
