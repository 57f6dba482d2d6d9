-- A trigger that lets go of a deleted row's files.
create or replace function private.drop_holds() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  delete from public.file_holds where row_id = old.id and row_table = tg_relid;
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 84119a76
