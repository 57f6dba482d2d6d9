-- Queues the job once when the clock in p_zone has passed p_at. A new one waits for its next turn.
create or replace function private.queue_daily(p_name text, p_at time, p_zone text) returns void
language plpgsql set search_path = '' as $$
declare
  v_day date := (now() at time zone p_zone) - p_at::interval;
begin
  insert into private.daily_jobs values (p_name, v_day) on conflict do nothing;
  update private.daily_jobs set day = v_day where name = p_name and day < v_day;
  if found then
    perform graphile_worker.add_job(p_name, job_key => p_name);
  end if;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 901f79e2
