-- Assumes a takeover. The password goes, and so do keys from an hour before the change onwards. Later factors are disputed.
create or replace function public.undo_email_change(p_token_hash text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.email_tokens := private.spend_token(p_token_hash, 'undo_email');
begin
  perform private.queue_mail('address_displaced', email, jsonb_build_object('userId', id))
  from public.users where id = v.user_id and email <> v.email for no key update;
  -- Later undo links went to the intruder's addresses. Earlier ones stay, so the first owner always wins.
  delete from private.email_tokens where user_id = v.user_id and purpose = 'undo_email' and created_at > v.created_at;
  delete from public.api_keys where user_id = v.user_id and created_at > v.created_at - interval '1 hour';
  perform private.hand_over(v.user_id, v.email, 'email.restored');
  perform private.dispute_factors(v.user_id, v.created_at);
  -- An old mailbox may be in anyone's hands, so it does not sign in past a passkey as the present one would.
  update private.passkeys set is_required = true where user_id = v.user_id;
end $$;
grant execute on function public.undo_email_change(text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 6ac8c9d5
