-- Audits a step of a recovery, and mails it to the account's address and its former ones.
create or replace function private.announce_recovery(p_user_id uuid, p_action text, p_data jsonb default '{}') returns void
language sql set search_path = '' as $$
  select private.audit_user(p_user_id, p_action);
  select private.queue_mail(replace(p_action, '.', '_'), email, p_data) from (
    select email from public.users where id = p_user_id
    union select email from private.former_addresses where user_id = p_user_id
  ) addresses;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4918cc2d
