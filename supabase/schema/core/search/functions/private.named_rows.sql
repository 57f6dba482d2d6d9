-- Runs as the caller. Rows of a table, or members, whose name has a word, with that name. A child goes by its parent's name too.
create or replace function private.named_rows(p_table regclass, p_owner_id uuid, p_word text, p_query text) returns table (id uuid, name text)
language sql stable set search_path = '' begin atomic
  select id, name from public.search_members(p_owner_id, array[p_word])
  where p_table = 'public.memberships'::regclass and private.is_named(name, p_query)
  union all
  select id, name from private.readable_matches(p_table, p_owner_id, jsonb_build_array(jsonb_build_object('query', p_query)))
  where private.has_words(name, array[p_word])
  union all
  select child.id, child.name || ' ' || p_word from private.pointers_of(p_table), lateral (
    select jsonb_agg(id) as ids from private.readable_matches(target, p_owner_id, jsonb_build_array(jsonb_build_object('query', p_query)))
    where private.has_words(name, array[p_word]) having count(*) > 0
  ) parents, private.readable_matches(p_table, p_owner_id, jsonb_build_array(jsonb_build_object('keys', jsonb_build_object(key, ids)))) child
  where is_parent;
end;
grant execute on function private.named_rows(regclass, uuid, text, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: bda03f99
