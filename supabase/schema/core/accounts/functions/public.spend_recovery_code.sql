-- Uses up a recovery code, and tells the user. Returns whether it was one of theirs.
create or replace function public.spend_recovery_code(p_user_id uuid, p_hash text) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  delete from private.recovery_codes where user_id = p_user_id and hash = p_hash;
  if not found then
    return false;
  end if;
  perform private.notify_user(p_user_id, 'recovery_code.used');
  return true;
end $$;
grant execute on function public.spend_recovery_code(uuid, text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: fd0399cc
