-- Ends one user's sessions or, given no id, everyone's. The calling session stays.
create or replace function public.admin_end_sessions(p_id uuid default null) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_admin();
  delete from public.sessions where user_id = coalesce(p_id, user_id) and id <> (auth.jwt() ->> 'session_id')::uuid;
  delete from public.api_keys where user_id = coalesce(p_id, user_id) and kind = 'device';
  delete from private.email_tokens where user_id = coalesce(p_id, user_id) and purpose = 'change_email';
  perform private.audit_user(id, 'session.ended_by_admin') from public.users where id = p_id;
  perform private.audit_admin('sessions_ended', coalesce(p_id::text, 'everyone'));
end $$;
grant execute on function public.admin_end_sessions(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: c21c8836
