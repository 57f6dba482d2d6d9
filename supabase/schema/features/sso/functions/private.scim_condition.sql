-- A filter, as lib/sso/scim/filter.ts gives it, as a condition on `t`. Names and values are only ever quoted.
create or replace function private.scim_condition(f jsonb) returns text
language plpgsql immutable set search_path = '' as $$
declare
  v_op text := f ->> 'op';
  v_column text := format('t.%I', coalesce(f ->> 'column', '?'));
  v_value text := f ->> 'value';
begin
  if v_op in ('and', 'or', 'not') then
    return (select case v_op when 'not' then format('not coalesce(%s, false)', min(private.scim_condition(part)))
      else format('(%s)', string_agg(private.scim_condition(part), format(' %s ', v_op))) end from jsonb_array_elements(f -> 'filters') part);
  elsif v_op = 'has' then
    return format('exists (select from private.scim_members where group_id = t.id and member_id::text = %L)', v_value);
  elsif (f -> 'caseless')::boolean then
    v_column := format('lower(%s)', v_column);
    v_value := lower(v_value);
  end if;
  return format(case v_op
    when 'pr' then '%s is not null' when 'eq' then '%s = %L' when 'ne' then '%s is distinct from %L'
    when 'gt' then '%s > %L' when 'ge' then '%s >= %L' when 'lt' then '%s < %L' when 'le' then '%s <= %L'
    when 'co' then 'strpos(%s::text, %L) > 0' when 'sw' then 'starts_with(%s::text, %L)' when 'ew' then 'starts_with(reverse(%s::text), reverse(%L))'
    when 'all' then 'true' else 'false' end, v_column, v_value);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 96eedb83
