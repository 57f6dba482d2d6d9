-- The next batch after p_place that has a bad row.
create or replace function public.row_import_problems(p_id uuid, p_place integer) returns table (place integer, rows text, problems jsonb)
language sql security definer set search_path = '' as $$
  select private.own_row_import(p_id);
  select place, rows, problems from private.row_import_batches where import_id = p_id and place > p_place and problems <> '{}' order by 1 limit 1;
$$;
grant execute on function public.row_import_problems(uuid, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 5efadf10
