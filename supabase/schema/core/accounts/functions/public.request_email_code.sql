-- An account with an authenticator gets no code by mail: its mailbox must not stand in for its second factor.
create or replace function public.request_email_code(p_session_id uuid) returns void
language sql security definer set search_path = '' as $$
  select private.queue_mail('email_code', u.email, jsonb_build_object('sessionId', s.id))
  from public.sessions s join public.users u on u.id = s.user_id
  where s.id = p_session_id and not private.has_authenticator(u.id);
$$;
grant execute on function public.request_email_code(uuid) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 81183438
