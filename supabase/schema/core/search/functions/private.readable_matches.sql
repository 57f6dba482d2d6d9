-- Runs as the caller. The rows that they can read and that have every word. Those that they cannot read change nothing in it.
create or replace function private.readable_matches(p_table regclass, p_owner_id uuid, p_words jsonb, p_limit integer default 1000)
returns table (id uuid, name text) language sql stable set search_path = '' begin atomic
  select * from private.readable_rows(
    p_table, private.few_matches(p_table, p_owner_id, p_words), private.search_condition(p_table, p_owner_id, p_words), p_limit);
end;
grant execute on function private.readable_matches(regclass, uuid, jsonb, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: c2c24e3d
