-- Forgets an import. One that is being written then commits nothing.
create or replace function public.discard_row_import(p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  if (private.own_row_import(p_id)).state = 'imported' then
    perform private.refuse(409, 'This import has finished. Reload the page.');
  end if;
  delete from private.row_imports where id = p_id;
end $$;
grant execute on function public.discard_row_import(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 27e6ce10
