-- A session's id changes when its user re-authenticates, so one that is not found may well be alive.
create or replace function public.end_other_sessions(p_id uuid default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_recent_auth();
begin
  delete from public.sessions
  where user_id = v_user_id and id = coalesce(p_id, id) and id <> (private.live_session()).id;
  if found then
    delete from private.email_tokens where user_id = v_user_id and purpose = 'change_email';
    perform private.audit_user(v_user_id, 'session.revoked');
  elsif p_id is not null then
    perform private.refuse(409, 'This list is out of date, so nothing was ended. Reload, and look for that device again.');
  end if;
end $$;
grant execute on function public.end_other_sessions(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4e3687e7
