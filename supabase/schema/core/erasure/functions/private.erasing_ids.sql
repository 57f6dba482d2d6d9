-- The rows of a table that are deleted and not yet erased. A security-definer function that reads the table should skip them.
create or replace function private.erasing_ids(p_table regclass) returns uuid[]
language plpgsql stable security definer set search_path = '' as $$
begin
  return array(select row_id from private.erasing_rows where row_table = p_table);
end $$;
grant execute on function private.erasing_ids(regclass) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: ced4c3ad
