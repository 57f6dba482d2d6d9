-- How many of the caller's newest 500 unread notifications are about rows that they can read.
create or replace function public.inbox_count(p_workspace_id uuid) returns integer
language sql stable set search_path = ''
return (select count(name) from private.inbox_named(p_workspace_id, true, null, 500));
grant execute on function public.inbox_count(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 0665781b
