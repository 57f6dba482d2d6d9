-- Whether a name has a word. It runs as its owner only because callers may not use the schema that unaccent is in.
create or replace function private.is_named(p_name text, p_query text) returns boolean
language sql stable security definer set search_path = ''
return (private.search_vector(p_name) || private.search_endings(p_name)) @@ p_query::tsquery;
grant execute on function private.is_named(text, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: d4ecf5b6
