-- A trigger that deletes a row's links with it.
create or replace function private.drop_links() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  delete from private.row_links where (row_table, row_id) = (tg_relid::regclass, old.id);
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: f251a4b4
