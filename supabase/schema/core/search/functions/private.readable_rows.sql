-- Runs as the caller. Of the rows with these ids or, without any, those that meet the condition, the first that they can read.
create or replace function private.readable_rows(p_table regclass, p_ids uuid[], p_condition text, p_limit integer) returns table (id uuid, name text)
language plpgsql stable set search_path = '' as $$
begin
  if p_ids = '{}' then
    return;
  elsif has_column_privilege(p_table, 'row_words', 'select') then
    return query execute format('select id, %s from %s t where %s limit $2',
      coalesce((select 'row_name' from pg_catalog.pg_attribute where attrelid = p_table and attname = 'row_name'), 'null::text'), p_table,
      case when p_ids is null then p_condition else 'id = any ($1)' end) using p_ids, p_limit;
  end if;
end $$;
grant execute on function private.readable_rows(regclass, uuid[], text, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 482dc489
