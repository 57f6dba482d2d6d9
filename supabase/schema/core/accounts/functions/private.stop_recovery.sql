-- Cancels the account's running recovery and announces that. Returns whether there was one.
create or replace function private.stop_recovery(p_user_id uuid) returns boolean
language plpgsql set search_path = '' as $$
begin
  perform from public.users where id = p_user_id for no key update;
  update private.recoveries set open_between = 'empty' where user_id = p_user_id and upper(open_between) > now();
  if not found then
    return false;
  end if;
  perform private.announce_recovery(p_user_id, 'recovery.cancelled');
  return true;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 40e3e97e
