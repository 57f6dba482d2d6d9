-- For a search such as "#12" in a table that has a counter: the condition on `t` that finds that one row. Otherwise null.
create or replace function private.number_condition(p_table regclass, p_owner_id uuid, p_text text) returns text
language sql stable security definer set search_path = ''
return (
  select format('t.%I = %L and t.%I = %L', private.owner_column(p_table), p_owner_id, split_part(encode(tgargs, 'escape'), '\000', 1), substr(p_text, 2))
  from pg_catalog.pg_trigger where p_text ~ '^#[0-9]{1,15}$' and tgrelid = p_table and tgfoid = to_regproc('private.number_row') limit 1
);
grant execute on function private.number_condition(regclass, uuid, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 703e1db3
