-- 'stalled' if a job has been due for five minutes with nothing in its way, 'failing' if a mail has been refused for
-- fifteen and is still being tried, 'busy' if a job is merely due, and otherwise 'idle'.
create or replace function public.queue_state() returns text
language plpgsql stable security definer set search_path = '' as $$
declare
  v_oldest timestamptz := (
    select min(run_at) from graphile_worker.jobs j
    where run_at <= now() and locked_at is null and attempts < max_attempts
      and (queue_name is null or queue_name not in (select queue_name from graphile_worker.jobs where locked_at is not null and queue_name is not null)));
begin
  return case
    when v_oldest < now() - interval '5 minutes' then 'stalled'
    when exists (select from graphile_worker.jobs where task_identifier = 'send_mail'
      and last_error is not null and attempts < max_attempts and created_at < now() - interval '15 minutes') then 'failing'
    when v_oldest is not null then 'busy'
    else 'idle'
  end;
end $$;
grant execute on function public.queue_state() to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: e088e5e0
