-- Queues a failed job to run now, with its attempts reset.
create or replace function public.admin_retry_job(p_id bigint) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_admin();
  perform from graphile_worker.reschedule_jobs(array[p_id], run_at => now(), attempts => 0);
  if not found then
    perform private.refuse(409, 'That job has succeeded since, or is running now.');
  end if;
  perform private.audit_admin('job_retried', p_id::text);
end $$;
grant execute on function public.admin_retry_job(bigint) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 2e212230
