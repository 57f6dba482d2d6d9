-- Runs as the caller. Locking a row takes the table's update policy as well as its select policy.
create or replace function private.reaches_row(p_table regclass, p_id uuid, p_to_change boolean) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_id uuid;
begin
  if has_any_column_privilege(p_table, case when p_to_change then 'update' else 'select' end) then
    execute format('select id from %s where id = $1 %s', p_table, case when p_to_change then 'for key share' end) into v_id using p_id;
  end if;
  return v_id is not null;
end $$;
grant execute on function private.reaches_row(regclass, uuid, boolean) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 5557ddf0
