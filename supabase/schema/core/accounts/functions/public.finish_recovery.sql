-- Once a recovery's wait is over, removes the account's factors and sets a new password.
create or replace function public.finish_recovery(p_token_hash text, p_password_hash text, p_device_hash text) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v private.email_tokens := private.spend_token(p_token_hash, 'recover');
begin
  perform from public.users where id = v.user_id for no key update;
  update private.recoveries set open_between = 'empty' where user_id = v.user_id and email = v.email and open_between @> now();
  if not found then
    perform private.refuse(409, 'This recovery was cancelled, or its wait is not over. Reload to see where it stands.');
  end if;
  -- A contested case stays, so that an admin can still hear the other side.
  delete from private.recoveries where user_id = v.user_id and not is_contested;
  perform private.reset_factors(v.user_id);
  perform private.store_password(v.user_id, p_password_hash, 'password.reset', p_device_hash);
  perform private.announce_recovery(v.user_id, 'recovery.finished');
  return v.user_id;
end $$;
grant execute on function public.finish_recovery(text, text, text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4aca75d1
