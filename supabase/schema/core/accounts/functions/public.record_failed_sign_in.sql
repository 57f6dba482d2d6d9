-- An unknown address is recorded too, in the platform's log, so that both cases cost the same.
create or replace function public.record_failed_sign_in(p_email text, p_method text, p_locked boolean, p_session_id uuid default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := (select id from public.users where email = p_email);
begin
  perform private.audit_user(v_user_id, 'sign_in.failed', jsonb_build_object('method', p_method));
  perform public.count_event('sign_in_failure');
  if p_locked then
    perform public.count_event('lockout');
    perform private.audit_user(v_user_id, 'sign_in.locked');
    perform private.queue_daily_mail('sign_in_locked', p_email);
  end if;
  -- Whoever this is has got past the first step.
  perform private.queue_daily_mail('wrong_factor', p_email, jsonb_build_object('method', method))
  from public.sessions where id = p_session_id and user_id = v_user_id and pending = 'second_factor';
end $$;
grant execute on function public.record_failed_sign_in(text, text, boolean, uuid) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: e87401f1
