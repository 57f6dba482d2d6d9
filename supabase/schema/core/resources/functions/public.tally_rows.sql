-- Runs as the caller. The answer to each query, in order. It is null for one whose permission, in `needs`, they lack:
-- the policies would find nothing either, but only after reading every row.
create or replace function public.tally_rows(p_workspace_id uuid, p_queries jsonb, p_cap integer) returns jsonb
language sql stable set search_path = '' begin atomic
  with held as materialized (
    select name from (
      select distinct unnest(array[query ->> 'needs', replace(query ->> 'needs', ':own', '')]) as name from jsonb_array_elements(p_queries) query
    ) asked where p_workspace_id in (select private.workspaces_permitting(name))
  )
  select coalesce(jsonb_agg(case when query ->> 'needs' in (select name from held)
    then private.tally(p_workspace_id, query, replace(query ->> 'needs', ':own', '') not in (select name from held), p_cap) end order by place), '[]')
  from jsonb_array_elements(p_queries) with ordinality as queries (query, place);
end;
grant execute on function public.tally_rows(uuid, jsonb, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: cd5af396
