-- A change to how someone signs in. It ends their devices' grants, and every session but the one that made it.
create or replace function private.announce_security_change(
  p_user_id uuid, p_action text, p_details jsonb default '{}', p_session_id uuid default (auth.jwt() ->> 'session_id')::uuid
) returns void language plpgsql set search_path = '' as $$
begin
  delete from public.sessions where user_id = p_user_id and id is distinct from p_session_id;
  delete from public.api_keys where user_id = p_user_id and kind = 'device';
  delete from private.email_tokens where user_id = p_user_id and purpose = 'change_email';
  perform private.notify_user(p_user_id, p_action, p_details);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 50e9096a
