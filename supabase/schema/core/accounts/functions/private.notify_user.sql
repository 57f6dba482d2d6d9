-- Writes an entry in the user's own log, and mails them a security notice.
create or replace function private.notify_user(p_user_id uuid, p_action text, p_details jsonb default '{}')
returns void language sql set search_path = '' as $$
  select private.audit_user(p_user_id, p_action, p_details);
  select private.queue_mail('security_notice', email, jsonb_build_object('action', p_action))
  from public.users where id = p_user_id;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 575ba0fc
