-- For a title or a name: each word's endings, marked with a hyphen, so that "plan" finds "Masterplan".
create or replace function private.search_endings(p_text text) returns tsvector
language plpgsql stable set search_path = '' as $$
begin
  return array_to_tsvector(array(
    select '-' || substr(word, start)
    from unnest(private.search_terms(private.search_fold(p_text))) word, generate_series(2, length(word) - 2) start));
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 06ac567a
