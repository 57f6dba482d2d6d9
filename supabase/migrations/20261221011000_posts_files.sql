-- A post holds the files that were attached to it, and those that its text has linked to.
select private.allow_files('public.posts');

create function private.shows_file(p public.posts, p_file_id uuid) returns boolean
language sql immutable set search_path = ''
return p.status = 'published' and strpos(p.body, p_file_id::text) > 0;

insert into public.file_holds (workspace_id, row_id, file_id)
select workspace_id, post_id, id from public.files where post_id is not null
union
select p.workspace_id, p.id, f.id from public.posts p
cross join regexp_matches(p.body, '/api/files/([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})', 'g') link
join public.files f on f.id = link[1]::uuid and f.workspace_id = p.workspace_id;

alter table public.files drop column post_id;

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

-- For the export. One check serves for all, since every reader of posts reads each of these.
create function public.files_of_posts(p_workspace_id uuid) returns setof public.files
language sql stable security definer set search_path = '' as $$
  select private.require_permission(p_workspace_id, 'posts:read');
  select * from public.files f where workspace_id = p_workspace_id
    and exists (select from public.file_holds where file_id = f.id and row_table = 'public.posts'::regclass);
$$;
grant execute on function public.files_of_posts to authenticated;
