-- Follows a column's new name in a table's form and links.
create or replace function private.rename_shared_column(p_table regclass, p_old text, p_new text) returns void
language sql set search_path = '' as $$
  update private.sharing_rules set columns = array_replace(columns, p_old, p_new) where row_table = p_table;
  update private.row_links set columns = array_replace(columns, p_old, p_new) where row_table = p_table and p_old = any (columns);
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 17370dd1
