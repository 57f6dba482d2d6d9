-- A trigger that deletes the files of a deleted import, unless a post holds them.
create or replace function private.release_import_files() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.release_file(id) from public.files
  where id = any (old.file_ids) and workspace_id = old.workspace_id and author_id = old.author_id;
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 147e70cd
