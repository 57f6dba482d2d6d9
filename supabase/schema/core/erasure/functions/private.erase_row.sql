-- Erases a batch of a deleted row's children or, once none will go, the row with whatever is left. Says whether there is more to do.
create or replace function private.erase_row(p_table regclass, p_id uuid) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_row private.erasing_rows;
begin
  select * into v_row from private.erasing_rows where (row_table, row_id) = (p_table, p_id);
  if not found then
    return false;
  end if;
  perform set_config('request.jwt.claims', v_row.claims, true), set_config('request.headers', v_row.headers, true);
  if private.erase_children(p_table, array[p_id]) then
    return true;
  end if;
  execute format('delete from %s where id = $1', p_table) using p_id;
  delete from private.erasing_rows where (row_table, row_id) = (p_table, p_id);
  return false;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: e8e08377
