-- Queues an import, which holds a connection while it runs. There are three queues, so a deployment runs three at most.
-- A workspace's large imports all take the same one, and so do its small ones. The third is kept for small ones.
create or replace function private.queue_import(p_task text, p_workspace_id uuid, p_is_large boolean, p_payload jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  v_owner jsonb := jsonb_build_object('workspace', p_workspace_id, 'isLarge', p_is_large);
  v_lane integer;
begin
  select lane into v_lane from generate_series(1, case when p_is_large then 2 else 3 end) lane
  left join graphile_worker._private_job_queues q on q.queue_name = 'imports:' || lane
  left join graphile_worker._private_jobs j on j.job_queue_id = q.id and (j.is_available or j.locked_at is not null)
  group by lane order by count(*) filter (where j.payload::jsonb @> v_owner) = 0, count(j.id) > 0, lane = 3 desc, count(j.id), lane limit 1;
  perform graphile_worker.add_job(p_task, (p_payload || v_owner)::json, max_attempts => 5, queue_name => 'imports:' || v_lane);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 571cc200
