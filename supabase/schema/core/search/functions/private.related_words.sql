-- Runs as the caller. A search's words for private.search_condition(), or null if no related row is named by any of them.
create or replace function private.related_words(p_table regclass, p_owner_id uuid, p_text text) returns jsonb
language sql stable set search_path = ''
return (
  select jsonb_agg(jsonb_strip_nulls(jsonb_build_object('query', query, 'keys', keys, 'lists', lists)))
  from private.search_words_apart(p_text), lateral (
    select jsonb_object_agg(key, ids) filter (where not is_list) as keys, jsonb_object_agg(key, ids) filter (where is_list) as lists
    from private.pointers_of(p_table), lateral (
      select jsonb_agg(id order by id) as ids from private.named_rows(target, p_owner_id, word, query) id having count(*) > 0) named
  ) related
  having bool_or(keys is not null or lists is not null)
);
grant execute on function private.related_words(regclass, uuid, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: d7019916
