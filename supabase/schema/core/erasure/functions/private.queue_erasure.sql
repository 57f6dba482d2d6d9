-- All erasures share one queue, and each goes to its back after a few seconds. So they take turns, on one connection.
create or replace function private.queue_erasure(p_workspace_ids uuid[], p_user_id uuid default null) returns void
language plpgsql set search_path = '' as $$
begin
  perform graphile_worker.add_job('erase_deleted_owner', json_build_object('workspaces', p_workspace_ids, 'user', p_user_id), queue_name => 'erasure');
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: e91f57eb
