-- The listed columns of the caller's one row, and the files in them. Null if their link has ended.
create or replace function public.open_link() returns jsonb
language sql set search_path = ''
return (
  select private.show_link(l, l.row_id = any (private.still_shared(l.workspace_id, l.maker_id, l.row_table, array[l.row_id])))
  from private.presented_link() l
);
grant execute on function public.open_link() to anon;

-- To change this, edit it and run `npm run db:function`. Leave this line: 5789e173
