-- A trigger on the audit log, which hears of every change to a row, a member or a role.
create or replace function private.queue_link_check() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if exists (select from private.row_links where workspace_id = new.workspace_id and maker_id is not null) then
    perform graphile_worker.add_job('end_lost_links', json_build_object('workspace', new.workspace_id), job_key => 'links:' || new.workspace_id);
  end if;
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 36554ae1
