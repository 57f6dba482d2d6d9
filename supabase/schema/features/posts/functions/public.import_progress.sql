-- How many posts an import has written so far.
create or replace function public.import_progress(p_id uuid) returns integer
language sql security definer set search_path = '' as $$
  select coalesce((select done from private.import_progress where import_id = i.id), 0) from private.own_import(p_id) i;
$$;
grant execute on function public.import_progress(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 2ceff962
