-- Runs as the caller. Counts a table's rows, up to one past p_cap, and names the newest few. A query has:
--   table   and `rows`, how many to name
--   where   conditions, each a `column` with `values`, among which may be null, or with `from` and `before`
--   owners  the columns that make a row the caller's own. With p_own_only they repeat the policy, so that an index can be used.
create or replace function private.tally(p_workspace_id uuid, p_query jsonb, p_own_only boolean, p_cap integer) returns jsonb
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
grant execute on function private.tally(uuid, jsonb, boolean, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 663dd90e
