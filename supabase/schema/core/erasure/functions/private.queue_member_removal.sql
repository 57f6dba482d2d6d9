-- Queues the job that deletes a removed member's row. It takes turns with the erasures.
create or replace function private.queue_member_removal(p_workspace_id uuid, p_user_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  perform graphile_worker.add_job('finish_member_removal', json_build_object('workspace', p_workspace_id, 'user', p_user_id), queue_name => 'erasure');
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 6fa1b866
