-- Runs as the writer, so a link takes hold only of a file that they can read.
-- An import runs outside RLS, so it takes only files that a post has already, which every reader of posts can read.
create or replace function private.adopt_files() returns trigger
language plpgsql security invoker set search_path = '' as $$
begin
  insert into public.file_holds (workspace_id, row_id, file_id)
  select f.workspace_id, new.id, f.id from public.files f
  where f.workspace_id = new.workspace_id
    and f.id = any (array(
      select link[1]::uuid from regexp_matches(new.body, '/api/files/([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})', 'g') link))
    and (current_user = 'authenticated' or exists (select from public.file_holds h join public.posts p on p.id = h.row_id where file_id = f.id))
  on conflict do nothing;
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 42bd8a9d
