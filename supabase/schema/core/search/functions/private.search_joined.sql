-- "e-mail", "don't" and "U.S.A." as one word each.
create or replace function private.search_joined(p_folded text) returns text
language sql immutable set search_path = ''
return regexp_replace(p_folded, '[-''`._\u00b7\u02bc\u05be\u05f3\u05f4\u200b\u200c\u30fb]+', '', 'g');

-- To change this, edit it and run `npm run db:function`. Leave this line: 3b148a21
