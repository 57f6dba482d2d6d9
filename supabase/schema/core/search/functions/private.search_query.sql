-- Every word must match, as a prefix, in its parts or joined. Nothing that a person types is an operator.
create or replace function private.search_query(p_text text) returns tsquery
language plpgsql stable set search_path = '' as $$
declare
  v_word text;
  v_parts tsquery;
  v_joined tsquery;
  v_query tsquery;
begin
  foreach v_word in array string_to_array(private.search_fold(p_text), ' ') loop
    v_parts := private.search_all(private.search_terms(v_word, true));
    v_joined := private.search_all(private.search_terms(private.search_joined(v_word), true));
    v_parts := case when v_joined <> v_parts then v_parts || v_joined else v_parts end;
    v_query := coalesce(v_query && v_parts, v_query, v_parts);
  end loop;
  -- Only in these scripts did the first release make other words.
  if p_text ~ '[\u0370-\u1fff]' then
    v_query := coalesce(v_query || private.search_all(tsvector_to_array(to_tsvector('simple', private.search_words(p_text)))), v_query);
  end if;
  return v_query;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: d3a06cf9
