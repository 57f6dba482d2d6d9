-- Runs as the caller. Counts a table's rows, up to one past p_cap, and names the newest few. A query has:
--   table   and `rows`, how many to name
--   where   conditions, each a `column` with `values`, among which may be null, or with `from` and `before`
--   owners  the columns that make a row the caller's own. With p_own_only they repeat the policy, so that an index can be used.
create function private.tally(p_workspace_id uuid, p_query jsonb, p_own_only boolean, p_cap integer) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_rows integer := coalesce((p_query ->> 'rows')::integer, 0);
  v_conditions text[];
  v_tally jsonb;
begin
  v_conditions := array(
    select case when each ? 'values' then (
        select string_agg(case when value is null then format('%I is null', each ->> 'column') else format('%I = %L', each ->> 'column', value) end, ' or ')
        from jsonb_array_elements_text(each -> 'values'))
      else format('%1$I >= %2$L and %1$I < %3$L', each ->> 'column', each ->> 'from', each ->> 'before') end
    from jsonb_array_elements(p_query -> 'where') each
    union all
    select string_agg(format('%I = %L', value, auth.uid()), ' or ') from jsonb_array_elements_text(p_query -> 'owners') where p_own_only);
  -- The order makes Postgres read an index, and stop at the cap.
  execute format($sql$
    select jsonb_build_object('count', count(*), 'rows', coalesce(jsonb_agg(jsonb_build_object('id', id, 'name', name)) filter (where place <= $3), '[]'))
    from (select *, row_number() over () as place from (
      select id, %s as name from public.%I where workspace_id = $1 and (%s) order by created_at desc limit $2 + 1) newest) numbered$sql$,
    case when v_rows > 0 then 'row_name' else 'null::text' end, p_query ->> 'table', array_to_string(v_conditions || 'true'::text, ') and ('))
  into v_tally using p_workspace_id, p_cap, v_rows;
  return v_tally;
end $$;

-- Runs as the caller. The answer to each query, in order. It is null for one whose permission, in `needs`, they lack:
-- the policies would find nothing either, but only after reading every row.
create function public.tally_rows(p_workspace_id uuid, p_queries jsonb, p_cap integer) returns jsonb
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

grant execute on function private.tally, public.tally_rows to authenticated;
