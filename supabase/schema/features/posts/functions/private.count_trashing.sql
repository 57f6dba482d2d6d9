-- A trigger that takes a post out of the workspace's total while it is in the trash.
create or replace function private.count_trashing() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.add_usage(new.workspace_id, 'posts', case when new.trashed_at is null then 1 else -1 end);
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 629f18a1
