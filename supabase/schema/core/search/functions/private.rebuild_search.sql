-- Indexes every row of a table again.
create or replace function private.rebuild_search(p_table regclass) returns void
language sql set search_path = ''
return private.without_triggers(p_table, format('update %1$s t set row_words = private.words_of(%1$L, to_jsonb(t))', p_table));

-- To change this, edit it and run `npm run db:function`. Leave this line: 21db3e3d
