-- Runs as the caller. Notifies a member about a row that the caller can read, and returns whether there is such a row.
create or replace function public.inbox_notify(p_table text, p_row_id uuid, p_user_id uuid, p_sentence text) returns boolean
language sql set search_path = ''
return (
  select case when private.reaches_row(rel, p_row_id, false) then private.notify_member(rel, p_row_id, p_user_id, p_sentence) else false end
  from to_regclass(format('public.%I', p_table)) rel
);
grant execute on function public.inbox_notify(text, uuid, uuid, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 7652b88f
