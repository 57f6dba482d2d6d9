-- Those of these rows whose links by this maker still stand.
create or replace function private.still_shared(p_workspace_id uuid, p_maker_id uuid, p_table regclass, p_ids uuid[]) returns uuid[]
language sql stable set search_path = ''
return case when p_maker_id is null then p_ids
  when private.may_share(p_workspace_id, p_maker_id, p_table) then private.readable_by(p_workspace_id, p_maker_id, p_table, p_ids) else '{}' end;
grant execute on function private.still_shared(uuid, uuid, regclass, uuid[]) to anon;

-- To change this, edit it and run `npm run db:function`. Leave this line: a06e9064
