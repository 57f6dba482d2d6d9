-- Search in every script. All of it runs under pg_c_utf8, so that each database gives the same words: under ICU, which
-- hosted Supabase has, [[:punct:]] leaves out < > + and $.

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

-- Without case or marks. Vowel signs in South Asian scripts and the voicing of kana make other letters, so they stay.
create function private.search_fold(p_text text) returns text
language plpgsql stable set search_path = '' as $$
declare
  c_marks constant text := '[\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u0610-\u061a\u0640\u064b-\u065f\u0670'
    '\u06d6-\u06ed\u0730-\u074a\u093c\u0951-\u0954\u09bc\u0a3c\u0abc\u0b3c\u0cbc\u0e47-\u0e4c\u0ec8-\u0ecc\u1ab0-\u1aff\u1dc0-\u1dff'
    '\u20d0-\u20ff\ufe00-\ufe0f\ufe20-\ufe2f\u00ad\u200d-\u200f\u202a-\u202e\u2060-\u2069\ufeff]+';
begin
  if octet_length(p_text) > length(p_text) then
    p_text := extensions.unaccent(normalize(regexp_replace(normalize(p_text, nfkd), c_marks, '', 'g'), nfc));
    -- Letters that Greek, Arabic and Persian write in more than one way.
    return translate(lower(p_text collate pg_catalog.pg_c_utf8), U&'\03c2\0671\0649\06cc\06a9\0629', U&'\03c3\0627\064a\064a\0643\0647');
  end if;
  return lower(p_text collate pg_catalog.pg_c_utf8);
end $$;

-- "e-mail", "don't" and "U.S.A." as one word each.
create function private.search_joined(p_folded text) returns text
language sql immutable set search_path = ''
return regexp_replace(p_folded, '[-''`._\u00b7\u02bc\u05be\u05f3\u05f4\u200b\u200c\u30fb]+', '', 'g');

-- From each of these letters on, the next p_size. A query needs none of the shorter ones at the end of a run.
create function private.search_grams(p_text text, p_letters text, p_size integer, p_for_query boolean) returns setof text
language sql immutable set search_path = '' as $$
  select gram from regexp_matches(p_text, format('[%s]+', p_letters), 'g') run, lateral (
    select place, string_agg(letter, '') over (order by place rows between current row and p_size - 1 following) as gram
    from string_to_table(run[1], null) with ordinality letters (letter, place)) grams
  where not p_for_query or place = 1 or length(gram) = p_size;
$$;

-- The words of a folded text. Scripts that do not separate words give overlapping pairs or triples of letters instead.
create function private.search_terms(p_folded text, p_for_query boolean default false) returns text[]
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

create or replace function private.search_vector(p_text text) returns tsvector
language plpgsql stable set search_path = '' as $$
declare
  v_folded text := private.search_fold(p_text);
  v_joined text := private.search_joined(v_folded);
begin
  return array_to_tsvector(private.search_terms(v_folded) || case when v_joined <> v_folded then private.search_terms(v_joined) end);
end $$;

-- For a title or a name: each word's endings, marked with a hyphen, so that "plan" finds "Masterplan".
create function private.search_endings(p_text text) returns tsvector
language plpgsql stable set search_path = '' as $$
begin
  return array_to_tsvector(array(
    select '-' || substr(word, start)
    from unnest(private.search_terms(private.search_fold(p_text))) word, generate_series(2, length(word) - 2) start));
end $$;

create function private.search_all(p_terms text[]) returns tsquery
language sql immutable set search_path = ''
return (
  select string_agg(format(case when length(term) > 2 then '(%L:* | %L:*)' else '%L:*' end, term, '-' || term), ' & ')::tsquery
  from unnest(p_terms) term
);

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
