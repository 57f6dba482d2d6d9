-- An unknown address is recorded too, in the platform's log, so that both cases cost the same.
create or replace function public.record_failed_sign_in(p_email text, p_method text, p_locked boolean) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := (select id from public.users where email = p_email);
begin
  perform private.audit_user(v_user_id, 'sign_in.failed', jsonb_build_object('method', p_method));
  perform public.count_event('sign_in_failure');
  if p_locked then
    perform public.count_event('lockout');
    perform private.audit_user(v_user_id, 'sign_in.locked');
  end if;
end $$;
grant execute on function public.record_failed_sign_in(text, text, boolean) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 73391aef
