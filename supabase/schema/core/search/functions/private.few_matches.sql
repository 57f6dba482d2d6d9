-- Under RLS, Postgres will not use a GIN index. So this looks past RLS for the matches, and gives null if they are many.
create or replace function private.few_matches(p_table regclass, p_owner_id uuid, p_words jsonb) returns uuid[]
language plpgsql stable security definer set search_path = '' as $$
declare
  v_ids uuid[];
begin
  if not exists (select from pg_catalog.pg_attribute where attrelid = p_table and attname = 'row_words') then
    return '{}';
  end if;
  execute format('select array(select id from %s t where %s limit 1001)', p_table, private.search_condition(p_table, p_owner_id, p_words)) into v_ids;
  return case when cardinality(v_ids) <= 1000 then v_ids end;
end $$;
grant execute on function private.few_matches(regclass, uuid, jsonb) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 6244bdf9
