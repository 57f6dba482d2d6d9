-- The condition on `t` that a row meets if it has every word. A word is a `query` for the row's own words, and under `keys`
-- and `lists` the ids that each column may point at instead.
create or replace function private.search_condition(p_table regclass, p_owner_id uuid, p_words jsonb) returns text
language sql stable security definer set search_path = ''
return format('t.%I = %L', private.owner_column(p_table), p_owner_id) || (
  select string_agg(format(' and (%s)', array_to_string(array[format('t.row_words @@ %L::tsquery', word ->> 'query')] || array(
    select format('t.%I = any (%L::uuid[])', key, translate(value, '[]', '{}')) from jsonb_each_text(word -> 'keys')
    union all select format('t.%I && %L::uuid[]', key, translate(value, '[]', '{}')) from jsonb_each_text(word -> 'lists')), ' or ')), '')
  from jsonb_array_elements(p_words) word
);
grant execute on function private.search_condition(regclass, uuid, jsonb) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: fb21c1cb
