-- Lets a table's rows be shared by links that show these columns. Call it again to change them: the links that exist
-- lose a column that is taken away, and do not gain one that is added.
create or replace function private.allow_link(p_table regclass, p_columns text[]) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.set_sharing_rule(p_table, 'link', p_columns);
  update private.row_links set columns = array(select unnest(columns) intersect select unnest(p_columns))
  where row_table = p_table and not columns <@ p_columns;
  execute format('create or replace trigger drop_links after delete on %s for each row execute function private.drop_links()', p_table);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: cad08d0c
