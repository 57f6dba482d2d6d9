-- Runs as the caller. A page of the matches, after the row that has the two values of p_after.
create or replace function private.page_of_posts(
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

-- To change this, edit it and run `npm run db:function`. Leave this line: b54ea643
