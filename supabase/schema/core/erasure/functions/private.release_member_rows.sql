-- If more than p_size rows of any table point at a membership, releases up to that many from each table and returns true.
create or replace function private.release_member_rows(p_workspace_id uuid, p_user_id uuid, p_size integer) returns boolean
language plpgsql set search_path = '' as $$
declare
  step record;
  v_has_many boolean := false;
  v_count integer;
  v_released integer := 0;
begin
  for step in select * from private.removal_steps() loop
    execute format('select exists (select from %s where %s offset $3)', step.rel, step.condition)
    into v_has_many using p_workspace_id, p_user_id, p_size;
    exit when v_has_many;
  end loop;
  for step in select * from private.removal_steps() where v_has_many loop
    -- The condition is there twice, because two partitions of a table can have the same ctid.
    execute format('%1$s where %2$s and ctid = any (array(select ctid from %3$s where %2$s limit $3))', step.statement, step.condition, step.rel)
    using p_workspace_id, p_user_id, p_size;
    get diagnostics v_count = row_count;
    v_released := v_released + v_count;
  end loop;
  return v_released > 0;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4e0e1b96
