-- Runs as the caller. As private.inbox_own(), with the row's name, which is null if they cannot read the row.
create or replace function private.inbox_named(p_workspace_id uuid, p_unread_only boolean, p_before bigint, p_limit integer)
returns table (id bigint, actor_id uuid, table_name text, row_id uuid, name text, sentence text, created_at timestamptz, is_read boolean)
language sql stable set search_path = '' begin atomic
  with items as materialized (select * from private.inbox_own(p_workspace_id, p_unread_only, p_before, p_limit)),
    names as materialized (
      select row_table, named.* from (select row_table, array_agg(row_id) as ids from items group by 1) tables, private.inbox_names(row_table, ids) named)
  select items.id, actor_id, table_name, row_id, names.name, sentence, created_at, is_read
  from items left join names on (names.row_table, names.id) = (items.row_table, items.row_id);
end;
grant execute on function private.inbox_named(uuid, boolean, bigint, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 1a7feca6
