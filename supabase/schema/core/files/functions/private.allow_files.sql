-- Lets a table's rows hold any number of files, through public.file_holds.
create or replace function private.allow_files(p_table regclass) returns void
language plpgsql set search_path = '' as $$
begin
  execute format('create trigger drop_holds after delete on %s for each row execute function private.drop_holds()', p_table);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 89fa92b1
