-- Of these tables, those that have names and a search index, each with the owner and the words to look for there.
create or replace function private.searchable_tables(p_workspace_id uuid, p_tables text[], p_text text)
returns table (name text, rel regclass, owner_id uuid, words jsonb)
language sql stable security definer set search_path = '' as $$
  select name, rel, case private.owner_column(rel) when 'user_id' then auth.uid() else p_workspace_id end,
    jsonb_build_array(jsonb_build_object('query', query::text))
  from private.search_query(p_text) query, unnest(p_tables) name, to_regclass(format('public.%I', name)) rel
  where numnode(query) > 0 and p_workspace_id in (select private.open_workspaces())
    and (select count(*) from pg_catalog.pg_attribute where attrelid = rel and attname in ('row_name', 'row_words')) = 2;
$$;
grant execute on function private.searchable_tables(uuid, text[], text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: c55e7bb6
