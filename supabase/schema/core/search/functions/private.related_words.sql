-- Runs as the caller. A search's words for private.search_condition(), or null if no related row is named by any of them.
-- A common word finds only some of its rows. So each row that any word found is tried against all, and the best fits come first.
create or replace function private.related_words(p_table regclass, p_owner_id uuid, p_text text) returns jsonb
language sql stable set search_path = ''
return (
  with words as materialized (select * from private.search_words_apart(p_text)),
    found as materialized (
      select key, is_list, id, string_agg(name, ' ') as name, array_agg(word) as found_by
      from private.pointers_of(p_table), words, private.named_rows(target, p_owner_id, word, query) group by key, is_list, id),
    fits as (
      select key, is_list, id, word, count(*) over (partition by key, id) as fit from found, words
      where word = any (found_by) or private.has_words(name, array[word])),
    pointed as (select word, key, is_list, jsonb_agg(id order by fit desc, id) as ids from fits group by word, key, is_list)
  select jsonb_agg(jsonb_strip_nulls(jsonb_build_object('query', query, 'keys', keys, 'lists', lists)))
  from words, lateral (
    select jsonb_object_agg(key, ids) filter (where not is_list) as keys, jsonb_object_agg(key, ids) filter (where is_list) as lists
    from pointed where pointed.word = words.word) related
  having bool_or(keys is not null or lists is not null)
);
grant execute on function private.related_words(regclass, uuid, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 7679c5e3
