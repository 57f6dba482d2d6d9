-- The words of the first release. A fork's own column may hold these, so a query still asks for them too.
create or replace function private.search_words(p_text text) returns text
language plpgsql stable set search_path = '' as $$
declare
  c_cjk constant text := '\u3040-\u30ff\u3400-\u4dbf\u4e00-\u9fff\uac00-\ud7af\U00020000-\U0002ffff';
  v_text text := regexp_replace(lower(extensions.unaccent(normalize(p_text, nfkc)) collate pg_catalog.pg_c_utf8), '[[:punct:]]+', ' ', 'g');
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

-- To change this, edit it and run `npm run db:function`. Leave this line: 5905abec
