-- Deletes an import that has not been started.
create or replace function public.discard_import(p_id uuid) returns void
language sql security definer set search_path = '' as $$
  delete from public.imports where id = (select id from private.own_import(p_id)) and state = 'preview';
$$;
grant execute on function public.discard_import(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 08aa436b
