-- Returns whether the offered codes were stored. Codes that the user already keeps somewhere stay good.
create or replace function private.factor_added(p_user_id uuid, p_action text, p_recovery_hashes text[]) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_is_first boolean;
begin
  perform from public.users where id = p_user_id for no key update;
  insert into private.recovery_codes select p_user_id, unnest(p_recovery_hashes)
  where not exists (select from private.recovery_codes where user_id = p_user_id);
  v_is_first := found;
  update public.sessions set assurance = 2, factor_shown_at = now() where id = (private.live_session()).id;
  perform private.announce_security_change(p_user_id, p_action);
  return v_is_first;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 055a87eb
