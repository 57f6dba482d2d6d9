-- How many of the caller's newest 500 unread notifications are about rows that they can read.
-- Every page asks, and mostly there are none, which is far cheaper to find out.
create or replace function public.inbox_count(p_workspace_id uuid) returns integer
language sql stable set search_path = ''
return case when exists (select from private.inbox_own(p_workspace_id, true, null, 1))
  then (select count(name) from private.inbox_named(p_workspace_id, true, null, 500)) else 0 end;
grant execute on function public.inbox_count(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 8fa4f527
