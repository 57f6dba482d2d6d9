-- Has a workspace's unread notifications gathered in five minutes, unless that is already due sooner.
create or replace function private.inbox_queue_mails(p_workspace_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  perform graphile_worker.add_job('gather_inbox', json_build_object('workspace', p_workspace_id),
    run_at => now() + interval '5 minutes', job_key => 'inbox:' || p_workspace_id, job_key_mode => 'preserve_run_at');
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: cea96acb
