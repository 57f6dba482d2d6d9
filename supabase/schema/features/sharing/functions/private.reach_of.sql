-- Runs as the caller. What they may do with a row: 'update', 'read' or 'none'.
create or replace function private.reach_of(p_table regclass, p_row_id uuid) returns text
language sql set search_path = ''
return case when private.reaches_row(p_table, p_row_id, true) then 'update'
  when private.reaches_row(p_table, p_row_id, false) then 'read' else 'none' end;
grant execute on function private.reach_of(regclass, uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: f5c16365
