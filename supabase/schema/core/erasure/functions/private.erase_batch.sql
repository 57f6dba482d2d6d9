-- Erases up to p_size rows from each table of a deleted workspace or account. Returns 'few' if little is left, 'more' if
-- another batch will make progress, and otherwise 'stuck'. Deleting the owner's own row then takes whatever is left.
create or replace function private.erase_batch(p_table regclass, p_id uuid, p_size integer) returns text
language plpgsql set search_path = '' as $$
declare
  step record;
  v_rows text;
  v_count integer;
  v_outcome text := 'few';
  -- The tables that still have rows to erase. Those that they point at wait. A workspace's members go with its own row,
  -- since their triggers would refuse to leave it without an owner. A personal workspace is erased by itself.
  v_waiting oid[] := array[case p_table when 'public.users'::regclass then 'public.workspaces' else 'public.memberships' end::regclass];
begin
  for step in select * from private.erasure_steps(p_table) loop
    if step.rel = v_waiting[1] or step.deletes and exists (
      select from pg_catalog.pg_constraint where contype = 'f' and confrelid = step.rel and conrelid = any (v_waiting) and conrelid <> step.rel
    ) then
      v_waiting := v_waiting || step.rel::oid;
      continue;
    end if;
    v_rows := format('%I = $1', step.col);
    execute format('select count(*) from (select from %s where %s limit $2) found', step.rel, v_rows) into v_count using p_id, p_size + 1;
    continue when v_count = 0;
    if v_count > p_size then
      v_waiting := v_waiting || step.rel::oid;
      v_outcome := case v_outcome when 'few' then 'stuck' else v_outcome end;
      -- The owner is named twice, because two partitions of a table can have the same ctid.
      v_rows := format('%s and ctid = any (array(select ctid from %s t where %1$s%3$s limit $2))',
        v_rows, step.rel, case when step.deletes then private.leaf_condition(step.rel) end);
    end if;
    begin
      execute format(case when step.deletes then 'delete from %1$s where %3$s' else 'update %s set %I = null where %s' end, step.rel, step.col, v_rows)
      using p_id, p_size;
      get diagnostics v_count = row_count;
      if v_count = p_size and v_outcome <> 'few' then
        v_outcome := 'more';
      end if;
    exception
      when transaction_rollback then raise;
      -- A cycle of keys, or a trigger that lets its rows go only with their owner.
      when others then v_waiting := v_waiting || step.rel::oid;
    end;
  end loop;
  return v_outcome;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: ec953822
