-- The links of a row that the caller may see and revoke. Where a policy has closed the row to changes, its links can
-- still be revoked by their makers, and by whoever may update all rows of its kind.
create or replace function private.revocable_links(p_table regclass, p_row_id uuid, p_reach text) returns setof private.row_links
language sql stable set search_path = '' as $$
  select * from private.row_links
  where (row_table, row_id) = (p_table, p_row_id) and coalesce(expires_at > now(), true) and p_reach <> 'none'
    and (p_reach = 'update' or maker_id = auth.uid()
      or private.member_holds(workspace_id, auth.uid(), private.updating_permissions(p_table, false)));
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 3d8ba1ef
