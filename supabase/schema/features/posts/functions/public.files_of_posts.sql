-- For the export. One check serves for all, since every reader of posts reads each of these.
create or replace function public.files_of_posts(p_workspace_id uuid) returns setof public.files
language sql stable security definer set search_path = '' as $$
  select private.require_permission(p_workspace_id, 'posts:read');
  select * from public.files f where workspace_id = p_workspace_id
    and exists (select from public.file_holds where file_id = f.id and row_table = 'public.posts'::regclass);
$$;
grant execute on function public.files_of_posts(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 5254417d
