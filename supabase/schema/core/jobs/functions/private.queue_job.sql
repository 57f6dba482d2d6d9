-- For a trigger or a function. It can start only what a feature lists under `jobs`.
create or replace function private.queue_job(p_name text, p_workspace_id uuid, p_data jsonb default '{}') returns void
language plpgsql set search_path = '' as $$
begin
  perform graphile_worker.add_job('in_workspace', json_build_object('job', p_name, 'workspace', p_workspace_id, 'data', p_data),
    priority => case when private.is_bulk_job() then 10 else 0 end, queue_name => private.job_lane('jobs:' || p_workspace_id));
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: bef8ea82
