-- Under RLS, Postgres will not use a GIN index for @@. So this looks past RLS, and gives the query with the ids of its
-- matches. It gives no ids if the matches are many, since a scan in the list's own order then soon fills a page.
create or replace function private.post_matches(p_workspace_id uuid, p_text text, out query tsquery, out ids uuid[])
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_permission(p_workspace_id, 'posts:read');
  query := private.search_query(p_text);
  -- The index reads every match before it gives the first, so the newest posts are asked whether the words are common.
  if (select count(*) >= 20 from (
    select search from public.posts where workspace_id = p_workspace_id order by created_at desc limit 100) newest where search @@ query
  ) then
    return;
  end if;
  execute 'select array(select id from public.posts where workspace_id = $1 and search @@ $2 limit 2001)' into ids using p_workspace_id, query;
  ids := case when cardinality(ids) <= 2000 then ids end;
end $$;
grant execute on function private.post_matches(uuid, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: db43333b
