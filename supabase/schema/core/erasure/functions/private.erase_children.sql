-- Deletes one batch of these rows' children or, while those have children of their own, of theirs. Says whether it deleted any.
create or replace function private.erase_children(p_table regclass, p_ids uuid[], p_above regclass[] default '{}') returns boolean
language plpgsql set search_path = '' as $$
declare
  child record;
  v_batch text;
  v_ids uuid[];
  v_count integer;
begin
  for child in select * from private.keys_to(p_table, 'id = any ($1)') where on_delete = 'c' and rel <> all (p_above || p_table) loop
    v_batch := format('from %s t where %s%s limit 500', child.rel, child.condition, private.leaf_condition(child.rel));
    begin
      if exists (select from pg_catalog.pg_attribute where (attrelid, attname, atttypid) = (child.rel, 'id', 'uuid'::regtype)) then
        execute format('select array(select id %s)', v_batch) into v_ids using p_ids;
        continue when v_ids = '{}';
        if private.erase_children(child.rel, v_ids, p_above || p_table) then
          return true;
        end if;
        execute format('delete from %s where id = any ($1)', child.rel) using v_ids;
      else
        -- The condition is there twice, because two partitions of a table can have the same ctid.
        execute format('delete from %s where %s and ctid = any (array(select ctid %s))', child.rel, child.condition, v_batch) using p_ids;
      end if;
      get diagnostics v_count = row_count;
      if v_count > 0 then
        return true;
      end if;
    exception
      when transaction_rollback then raise;
      -- Another child still points at these, or a trigger lets them go only with their parent.
      when others then null;
    end;
  end loop;
  return false;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 56ddfe94
