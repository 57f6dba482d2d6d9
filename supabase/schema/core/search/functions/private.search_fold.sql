-- Without case or marks. Vowel signs in South Asian scripts and the voicing of kana make other letters, so they stay.
create or replace function private.search_fold(p_text text) returns text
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

-- To change this, edit it and run `npm run db:function`. Leave this line: c45ed651
