-- A page of the jobs whose last attempt failed.
create or replace function public.admin_failed_jobs(p_count integer, p_after bigint default 0)
returns table (id bigint, task text, attempts integer, max_attempts integer, error text, run_at timestamptz)
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_admin();
  return query
  select j.id, j.task_identifier, j.attempts::integer, j.max_attempts::integer, left(j.last_error, 300), j.run_at
  from graphile_worker.jobs j where j.last_error is not null and j.id > p_after order by j.id limit p_count;
end $$;
grant execute on function public.admin_failed_jobs(integer, bigint) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 2f9a8554
