-- Under RLS, Postgres will not use a GIN index for @@. So this looks past RLS, and gives the query with the ids of its
-- matches. It gives no ids if the matches are many, since a scan in the list's own order then soon fills a page.
create function private.post_matches(p_workspace_id uuid, p_text text, out query tsquery, out ids uuid[])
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

-- Runs as the caller. A page of the matches, after the row that has the two values of p_after.
create function private.page_of_posts(
  p_workspace_id uuid, p_query tsquery, p_ids uuid[], p_status text, p_sort text, p_after text[], p_limit integer
) returns setof public.posts language plpgsql stable set search_path = '' as $$
declare
  v_is_title boolean := p_sort = 'title_order';
  v_column text := case when p_sort in ('created_at', 'title_order') then p_sort else 'updated_at' end;
begin
  return query execute format(
    'select * from public.posts where workspace_id = $1 and %s and %s and %s order by %4$I %5$s, id %5$s limit $6',
    case when p_ids is null then 'search @@ $2' else 'id = any ($3)' end,
    case when p_status is null then 'trashed_at is null' else 'status = $4' end,
    case when p_after is null then 'true'
      else format(case when v_is_title then '(%I, id) > ($5[1], $5[2]::uuid)' else '(%I, id) < ($5[1]::timestamptz, $5[2]::uuid)' end, v_column) end,
    v_column, case when v_is_title then 'asc' else 'desc' end)
  using p_workspace_id, p_query, p_ids, p_status, p_after, least(p_limit, 1000);
end $$;
grant execute on function private.page_of_posts(uuid, tsquery, uuid[], text, text, text[], integer) to authenticated;

-- Runs as the caller. One page of a search, which costs about the same however many posts match.
-- Without a status, it leaves out the trash. p_sort is updated_at, created_at or title_order.
create function public.search_post_page(
  p_workspace_id uuid, p_query text, p_sort text, p_limit integer, p_status text default null, p_after text[] default null
) returns setof public.posts language sql stable set search_path = '' begin atomic
  select private.page_of_posts(p_workspace_id, found.query, found.ids, p_status, p_sort, p_after, p_limit)
  from private.post_matches(p_workspace_id, p_query) found;
end;
grant execute on function public.search_post_page(uuid, text, text, integer, text, text[]) to authenticated;

-- explain public.search_posts: Every match, whatever the table's policies say. Lists use public.search_post_page(), which reads one page.
