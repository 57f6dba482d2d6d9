-- From each of these letters on, the next p_size. A query needs none of the shorter ones at the end of a run.
create or replace function private.search_grams(p_text text, p_letters text, p_size integer, p_for_query boolean) returns setof text
language sql immutable set search_path = '' as $$
  select gram from regexp_matches(p_text, format('[%s]+', p_letters), 'g') run, lateral (
    select place, string_agg(letter, '') over (order by place rows between current row and p_size - 1 following) as gram
    from string_to_table(run[1], null) with ordinality letters (letter, place)) grams
  where not p_for_query or place = 1 or length(gram) = p_size;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 8cc10eec
