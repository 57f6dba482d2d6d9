-- A row's entry in the search index. A number is there both as 1250.50 and as a list shows it, 1,250.50.
create or replace function private.words_of(p_table regclass, p_row jsonb) returns tsvector
language plpgsql stable set search_path = '' as $$
begin
  return (
    select private.search_vector(concat_ws(' ', string_agg(value, ' '),
        string_agg(regexp_replace(value, '(?<!\.\d*)\d(?=(\d{3})+(\.|$))', '\&,', 'g'), ' ') filter (where is_number)))
      || private.search_endings(coalesce(string_agg(value, ' ') filter (where length(value) <= 200 and not is_number), ''))
    from private.searched_columns(p_table), lateral (select p_row ->> name as value) cell);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 69ea0a39
