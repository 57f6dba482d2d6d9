-- Runs as the caller. A few rows of each table that have the words themselves, or the number. Those with them in their name come first.
create or replace function public.search_everywhere(p_workspace_id uuid, p_tables text[], p_text text, p_limit integer)
returns table (table_name text, id uuid, name text) language sql stable set search_path = '' begin atomic
  select t.name, found.id, found.name
  from private.searchable_tables(p_workspace_id, p_tables, p_text) t, private.number_condition(t.rel, t.owner_id, p_text) numbered, lateral (
    select * from (
      select * from private.readable_rows(t.rel, null, numbered, 1) where numbered is not null
      union all select * from private.readable_matches(t.rel, t.owner_id, t.words, 50) where numbered is null
    ) matches order by strpos(lower(matches.name), lower(p_text)) = 0, length(matches.name), matches.name limit p_limit
  ) found;
end;
grant execute on function public.search_everywhere(uuid, text[], text, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 16d34c77
