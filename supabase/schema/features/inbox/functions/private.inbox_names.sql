-- Runs as the caller. The names of those of these rows that they can read.
create or replace function private.inbox_names(p_table regclass, p_ids uuid[]) returns table (id uuid, name text)
language plpgsql stable set search_path = '' as $$
begin
  return query execute format('select id, row_name::text collate "default" from %s where id = any ($1)', p_table) using p_ids;
end $$;
grant execute on function private.inbox_names(regclass, uuid[]) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: a33e4a4b
