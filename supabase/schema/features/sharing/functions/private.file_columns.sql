-- A table's columns that hold a file, or a list of files.
create or replace function private.file_columns(p_table regclass) returns text[]
language sql stable set search_path = ''
return array(select key from private.pointers_of(p_table) where target = 'public.files'::regclass);

-- To change this, edit it and run `npm run db:function`. Leave this line: 0099b96d
