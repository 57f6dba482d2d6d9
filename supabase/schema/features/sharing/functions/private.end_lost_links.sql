-- For the job. Deletes the links whose makers have lost their rows, so that they do not return with the access.
-- A suspension closes a workspace's links only while it lasts.
create or replace function private.end_lost_links(p_workspace_id uuid) returns bigint
language sql set search_path = '' as $$
  with made as materialized (
    select maker_id, row_table, private.still_shared(p_workspace_id, maker_id, row_table, array_agg(row_id)) as kept
    from private.row_links join public.workspaces w on w.id = workspace_id and w.suspended_at is null
    where workspace_id = p_workspace_id and maker_id is not null and private.shared_name(row_table) is not null group by 1, 2
  ), ended as (
    delete from private.row_links l using made
    where l.workspace_id = p_workspace_id and (l.maker_id, l.row_table) = (made.maker_id, made.row_table) and l.row_id <> all (kept)
    returning l as link
  )
  select count(private.audit_link(link, 'unshared')::text) from ended;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: dd3b50f9
