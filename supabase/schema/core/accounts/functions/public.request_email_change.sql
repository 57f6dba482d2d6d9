-- A new request cancels the last, whether or not its mail has gone out.
create or replace function public.request_email_change(p_email text, p_seconds integer default 3600) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
begin
  delete from private.email_tokens where user_id = v_user_id and purpose = 'change_email';
  -- No token has this hash. The row lets the page show the request, whether or not the address gets a link, and it
  -- goes whenever the link would.
  insert into private.email_tokens (hash, purpose, email, user_id, expires_at)
  values ('asked:' || gen_random_uuid(), 'change_email', p_email, v_user_id, now() + make_interval(secs => p_seconds));
  perform private.audit_user(v_user_id, 'email.change_requested');
  perform graphile_worker.add_job('send_mail', job_key => 'change_email:' || v_user_id, priority => private.mail_priority('change_email'), payload => json_build_object(
    'kind', 'change_email', 'to', p_email, 'language', private.request_header('x-language'), 'data', json_build_object('sessionId', auth.jwt() ->> 'session_id')));
end $$;
grant execute on function public.request_email_change(text, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: de2ce72b
