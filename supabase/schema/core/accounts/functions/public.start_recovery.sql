-- Starts the wait after which a mailbox may remove the account's factors, and announces it.
create or replace function public.start_recovery(p_token_hash text, p_wait_seconds integer, p_open_seconds integer) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.email_tokens := private.spend_token(p_token_hash, 'recover');
  v_due_at timestamptz := now() + make_interval(secs => p_wait_seconds);
begin
  perform from public.users where id = v.user_id for no key update;
  if not private.has_factor(v.user_id) then
    perform private.refuse(409, 'This account has no second factor any more. Reset its password instead.');
  elsif exists (select from private.live_recoveries where user_id = v.user_id) then
    return;
  end if;

  -- Asking again after being stopped means that two people want this account.
  perform private.call_admins(user_id) from private.recoveries where user_id = v.user_id and isempty(open_between);
  insert into private.recoveries (user_id, email, open_between)
  values (v.user_id, v.email, tstzrange(v_due_at, v_due_at + make_interval(secs => p_open_seconds)))
  on conflict (user_id) do update set email = excluded.email, asked_at = now(), open_between = excluded.open_between;
  perform private.announce_recovery(v.user_id, 'recovery.started', jsonb_build_object('dueAt', v_due_at));
  perform graphile_worker.add_job('send_mail', run_at => v_due_at, job_key => 'recovery:' || v.user_id, priority => private.mail_priority('recovery_ready'),
    payload => json_build_object('kind', 'recovery_ready', 'to', v.email, 'data', '{}'::json));
end $$;
grant execute on function public.start_recovery(text, integer, integer) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: d8e64024
