create extension if not exists unaccent with schema extensions;
create extension if not exists btree_gin with schema extensions;

-- Text as search sees it: without case, accents or punctuation.
-- Chinese, Japanese and Korean do not separate words, so their runs become single characters and overlapping pairs.
create function private.search_words(p_text text) returns text
language plpgsql stable set search_path = '' as $$
declare
  c_cjk constant text := '\u3040-\u30ff\u3400-\u4dbf\u4e00-\u9fff\uac00-\ud7af\U00020000-\U0002ffff';
  v_text text := regexp_replace(lower(extensions.unaccent(normalize(p_text, nfkc))), '[[:punct:]]+', ' ', 'g');
  v_runs text;
begin
  if v_text !~ format('[%s]', c_cjk) then
    return v_text;
  end if;
  v_runs := ' ' || regexp_replace(v_text, format('[^%s]+', c_cjk), ' ', 'g');
  return concat_ws(' ',
    regexp_replace(v_text, format('[%s]', c_cjk), ' \& ', 'g'),
    regexp_replace(v_runs, '\S\S', ' \& ', 'g'),
    regexp_replace(regexp_replace(v_runs, ' \S', ' ', 'g'), '\S\S', ' \& ', 'g'));
end $$;

create function private.search_vector(p_text text) returns tsvector
language sql stable set search_path = ''
return strip(to_tsvector('simple', private.search_words(p_text)));

-- Every word must match, as a prefix. Nothing that a person types is an operator.
create function private.search_query(p_text text) returns tsquery
language sql stable set search_path = ''
return (
  select string_agg(quote_literal(word) || ':*', ' & ')::tsquery
  from unnest(tsvector_to_array(private.search_vector(p_text))) word
);
