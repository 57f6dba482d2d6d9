-- Every match, whatever the table's policies say. Lists use public.search_post_page(), which reads one page.
create or replace function public.search_posts(p_workspace_id uuid, p_query text) returns setof public.posts
language plpgsql stable security definer set search_path = '' as $$
declare
  v_query tsquery := private.search_query(p_query);
begin
  perform private.require_permission(p_workspace_id, 'posts:read');
  return query select * from public.posts where workspace_id = p_workspace_id and search @@ v_query;
end $$;
grant execute on function public.search_posts(uuid, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 942fa9e0
