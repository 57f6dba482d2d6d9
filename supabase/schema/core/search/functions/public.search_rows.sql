-- Searches one owner's rows of a table. Gives the ids that the caller may see, or a query if there
-- are many.
create or replace function public.search_rows(p_table text, p_owner_id uuid, p_text text) returns jsonb
language sql stable set search_path = ''
return private.visible_matches(p_table, private.find_matches(p_table, p_owner_id, p_text));
grant execute on function public.search_rows(text, uuid, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 3397355e
