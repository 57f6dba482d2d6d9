-- Ends a session, and audits that.
create or replace function public.sign_out(p_session_id uuid) returns void
language sql security definer set search_path = '' as $$
  with ended as (delete from public.sessions where id = p_session_id returning user_id)
  select private.audit_user(user_id, 'session.ended') from ended;
$$;
grant execute on function public.sign_out(uuid) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 8fd576bd
