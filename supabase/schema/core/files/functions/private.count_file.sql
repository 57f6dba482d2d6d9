-- A trigger that keeps a workspace's total of stored bytes.
create or replace function private.count_file() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.add_usage(coalesce(new.workspace_id, old.workspace_id), 'storage', coalesce(new.size, -old.size));
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: d9c23792
