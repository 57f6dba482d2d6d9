-- Finishes a change of address, in a session of the account that asked. Mails the old address an
-- undo link.
create or replace function public.change_email(p_token_hash text, p_session_id uuid default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_token private.email_tokens := private.spend_token(p_token_hash, 'change_email');
begin
  if not exists (select from private.unexpired_sessions where id = p_session_id and user_id = v_token.user_id and pending is null
    and only_workspace_id is null) then
    perform private.refuse(403, 'This link is for another account. Sign in to the one that asked for it, then open it again.');
  end if;
  perform private.queue_mail('undo_email', email, jsonb_build_object('userId', id, 'newEmail', v_token.email, 'at', now()))
  from public.users where id = v_token.user_id for no key update;
  perform private.set_email(v_token.user_id, v_token.email);
  perform private.audit_user(v_token.user_id, 'email.changed');
end $$;
grant execute on function public.change_email(text, uuid) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: ad1a1cb7
