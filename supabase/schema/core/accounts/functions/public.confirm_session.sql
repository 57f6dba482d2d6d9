-- Records that a session proved who it is, and notes when a factor was shown. Finishes a sign-in
-- that was waiting for that. Returns the session's new id.
create or replace function public.confirm_session(p_session_id uuid, p_method text, p_client jsonb, p_limits jsonb) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_is_factor boolean := p_method in ('authenticator', 'recovery_code', 'passkey');
  v public.sessions;
begin
  update public.sessions set id = gen_random_uuid(), confirmed_at = now(), last_seen_at = now(),
    assurance = case when v_is_factor then 2 else assurance end,
    -- A team's provider may not say when it last asked. A factor or a mailed code then confirms in that team instead.
    vouched = vouched || case when only_workspace_id is null then '{}' else jsonb_build_object(only_workspace_id, now()) end,
    factor_shown_at = case when v_is_factor then now() else factor_shown_at end
  where id = p_session_id and id in (select id from private.unexpired_sessions)
    and (pending is null or v_is_factor or pending = p_method)
  returning * into v;

  if not found then
    perform private.refuse(401, 'Your sign-in has expired. Sign in again.');
  elsif v.pending is null then
    perform private.audit_user(v.user_id, 'session.confirmed', jsonb_build_object('method', p_method));
  else
    perform private.admit_session(v.id, jsonb_build_object('method', v.method, 'factor', p_method), p_client, p_limits);
    perform private.trim_sessions(v.user_id, p_limits);
    update private.passkeys set is_required = false where user_id = v.user_id and v_is_factor;
  end if;
  return v.id;
end $$;
grant execute on function public.confirm_session(uuid, text, jsonb, jsonb) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: f9b2afbf
