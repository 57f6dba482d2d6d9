-- Stores some of the file's rows.
create or replace function public.stage_row_import(p_id uuid, p_place integer, p_rows text) returns void
language sql security definer set search_path = '' as $$
  insert into private.row_import_batches (import_id, place, rows)
  select id, p_place, p_rows from private.own_row_import(p_id) where state = 'uploading';
$$;
grant execute on function public.stage_row_import(uuid, integer, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4f2b2a8e
