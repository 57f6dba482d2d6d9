-- Spends a reset link and sets the password. On request, also ends the account's keys and linked
-- providers.
create or replace function public.reset_password(
  p_token_hash text, p_password_hash text, p_device_hash text, p_end_keys boolean default false, p_unlink boolean default false
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := (private.spend_token(p_token_hash, 'reset_password')).user_id;
begin
  delete from public.api_keys where user_id = v_user_id and p_end_keys;
  delete from private.identities where user_id = v_user_id and p_unlink;
  perform private.store_password(v_user_id, p_password_hash, 'password.reset', p_device_hash);
end $$;
grant execute on function public.reset_password(text, text, text, boolean, boolean) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 18a553fb
