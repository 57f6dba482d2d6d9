-- The words of a folded text. Scripts that do not separate words give overlapping pairs or triples of letters instead.
create or replace function private.search_terms(p_folded text, p_for_query boolean default false) returns text[]
language plpgsql immutable set search_path = '' as $$
declare
  c_cjk constant text := '\u3005\u3040-\u30ff\u3400-\u4dbf\u4e00-\u9fff\uac00-\ud7af\U00020000-\U0003ffff';
  -- Thai, Lao, Tibetan, Burmese and Khmer.
  c_unspaced constant text := '\u0e00-\u109f\u1780-\u17ff';
  v_text text := regexp_replace(p_folded collate pg_catalog.pg_c_utf8, '[[:space:][:punct:][:cntrl:]\u200b\u200c]+', ' ', 'g');
  v_grams text[];
begin
  if v_text ~ format('[%s%s]', c_cjk, c_unspaced) then
    v_grams := array(select private.search_grams(v_text, c_cjk, 2, p_for_query) union select private.search_grams(v_text, c_unspaced, 3, p_for_query));
    v_text := regexp_replace(v_text, format('[%s%s]+', c_cjk, c_unspaced), ' ', 'g');
  end if;
  return v_grams || array(select left(word, 100) from string_to_table(v_text, ' ') word where word <> '');
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 475f0f9e
