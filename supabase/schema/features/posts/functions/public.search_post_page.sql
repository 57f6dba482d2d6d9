-- Runs as the caller. One page of a search, which costs about the same however many posts match.
-- Without a status, it leaves out the trash. p_sort is updated_at, created_at or title_order.
create or replace function public.search_post_page(
  p_workspace_id uuid, p_query text, p_sort text, p_limit integer, p_status text default null, p_after text[] default null
) returns setof public.posts language sql stable set search_path = '' begin atomic
  select private.page_of_posts(p_workspace_id, found.query, found.ids, p_status, p_sort, p_after, p_limit)
  from private.post_matches(p_workspace_id, p_query) found;
end;
grant execute on function public.search_post_page(uuid, text, text, integer, text, text[]) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: d45fec54
