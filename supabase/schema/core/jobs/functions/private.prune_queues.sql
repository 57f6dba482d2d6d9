-- graphile-worker keeps a row for every queue name that it has ever seen. The lock waits for transactions that are
-- adding a job, which would never run if its queue went from under it. If that takes long, this leaves it for next time.
create or replace function private.prune_queues() returns void
language plpgsql set search_path = '' set lock_timeout = '300ms' as $$
begin
  lock table graphile_worker._private_job_queues in share row exclusive mode;
  delete from graphile_worker._private_job_queues q
  where locked_at is null and not exists (select from graphile_worker._private_jobs where job_queue_id = q.id);
exception when lock_not_available then
  null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 5fb1d1da
