-- It reads no table. It runs as its owner only because callers may not use the schema that unaccent is in.
create or replace function private.has_words(p_text text, p_words text[]) returns boolean
language sql stable security definer set search_path = ''
return not exists (select from unnest(p_words) word where strpos(private.search_fold(p_text), private.search_fold(word)) = 0);
grant execute on function private.has_words(text, text[]) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: e46de98d
