-- Gives the account to an address, on the assumption that someone else has had it. Every way in but a factor goes.
create or replace function private.hand_over(p_user_id uuid, p_email text, p_action text) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.set_email(p_user_id, p_email);
  delete from private.passwords where user_id = p_user_id;
  delete from private.identities where user_id = p_user_id;
  delete from private.authenticators where user_id = p_user_id and confirmed_at is null;
  delete from public.sessions where user_id = p_user_id;
  delete from public.api_keys where user_id = p_user_id and kind = 'device';
  perform private.audit_user(p_user_id, p_action);
  perform private.queue_mail('reset_password', p_email, '{"isRemoved": "yes"}');
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 07045cba
