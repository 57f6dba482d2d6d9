-- Runs as the caller. Gives the ids of the matches if they are few. Otherwise it gives the query for a row's own words and,
-- if related rows are named, the `words` with which a scan in the list's own order soon fills a page.
create or replace function public.search_rows(p_table text, p_owner_id uuid, p_text text) returns jsonb
language sql stable set search_path = '' begin atomic
  with own as materialized (select private.visible_matches(p_table, private.find_matches(p_table, p_owner_id, p_text)) as found),
    related as materialized (
      select found, rel, numbered, case when numbered is null then private.related_words(rel, p_owner_id, p_text) end as words
      from own, lateral (select format('public.%I', p_table)::regclass as rel) named, private.number_condition(rel, p_owner_id, p_text) numbered)
  select case
    when numbered is not null then jsonb_build_object('ids', array(select id from private.readable_rows(rel, null, numbered, 1)))
    when words is null then found else (
    select case when count(*) <= 150 then jsonb_build_object('ids', coalesce(jsonb_agg(id), '[]'))
      else jsonb_build_object('query', found -> 'query', 'words', words) end
    from private.readable_matches(rel, p_owner_id, words, 151)) end
  from related;
end;
grant execute on function public.search_rows(text, uuid, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 1125eb65
