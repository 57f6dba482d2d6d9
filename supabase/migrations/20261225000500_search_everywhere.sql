-- Of these tables, those that have names and a search index, each with the owner and the words to look for there.
create function private.searchable_tables(p_workspace_id uuid, p_tables text[], p_text text)
returns table (name text, rel regclass, owner_id uuid, words jsonb)
language sql stable security definer set search_path = '' as $$
  select name, rel, case private.owner_column(rel) when 'user_id' then auth.uid() else p_workspace_id end,
    jsonb_build_array(jsonb_build_object('query', query::text))
  from private.search_query(p_text) query, unnest(p_tables) name, to_regclass(format('public.%I', name)) rel
  where numnode(query) > 0 and p_workspace_id in (select private.open_workspaces())
    and (select count(*) from pg_catalog.pg_attribute where attrelid = rel and attname in ('row_name', 'row_words')) = 2;
$$;

-- Runs as the caller. A few rows of each table that have the words themselves, or the number. Those with them in their name come first.
create function public.search_everywhere(p_workspace_id uuid, p_tables text[], p_text text, p_limit integer)
returns table (table_name text, id uuid, name text) language sql stable set search_path = '' begin atomic
  select t.name, found.id, found.name
  from private.searchable_tables(p_workspace_id, p_tables, p_text) t, private.number_condition(t.rel, t.owner_id, p_text) numbered, lateral (
    select * from (
      select * from private.readable_rows(t.rel, null, numbered, 1) where numbered is not null
      union all select * from private.readable_matches(t.rel, t.owner_id, t.words, 50) where numbered is null
    ) matches order by strpos(lower(matches.name), lower(p_text)) = 0, length(matches.name), matches.name limit p_limit
  ) found;
end;

grant execute on function private.searchable_tables, public.search_everywhere to authenticated;
