-- A row's links, whether the caller may add one, and the columns that a new one would show.
create or replace function public.row_links(p_table text, p_row_id uuid) returns jsonb
language sql set search_path = ''
return (select private.describe_links(t, p_row_id, private.reach_of(t, p_row_id)) from private.linkable_table(p_table) t);
grant execute on function public.row_links(text, uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: f1d82d1b
