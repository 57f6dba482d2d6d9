-- Each word of a search, with its query. Words past the eighth count as one.
create or replace function private.search_words_apart(p_text text) returns table (word text, query text)
language sql stable security definer rows 2 set search_path = '' as $$
  select word, query::text from (
    select string_agg(regexp_replace(part collate pg_catalog.pg_c_utf8, '^[[:punct:]]+|[[:punct:]]+$', '', 'g'), ' ') as word
    from string_to_table(p_text, ' ') with ordinality parts (part, place) where part <> '' group by least(place, 8)
  ) words, private.search_query(word) query where query is not null;
$$;
grant execute on function private.search_words_apart(text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: a660113b
