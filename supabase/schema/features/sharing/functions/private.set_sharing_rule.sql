-- Stores a rule. It refuses any column through which an outsider would reach more than one row's own values.
create or replace function private.set_sharing_rule(p_table regclass, p_kind text, p_columns text[]) returns void
language plpgsql set search_path = '' as $$
declare
  v_column text;
begin
  if private.owner_column(p_table) is distinct from 'workspace_id' then
    raise '% does not belong to a workspace', p_table;
  end if;
  foreach v_column in array p_columns loop
    if not has_column_privilege('authenticated', p_table, v_column, case p_kind when 'form' then 'insert' else 'select' end)
      or v_column ~ '^(row_name|row_words|idempotency_\w+)$'
      or v_column <> all (private.file_columns(p_table)) and exists (
        select from pg_catalog.pg_attribute where (attrelid, attname) = (p_table, v_column) and (atttypid in ('uuid'::regtype, 'uuid[]'::regtype)
          or exists (select from pg_catalog.pg_constraint where conrelid = p_table and contype = 'f' and attnum = any (conkey)))) then
      raise 'a public % cannot have the column % of %', p_kind, v_column, p_table;
    end if;
  end loop;
  insert into private.sharing_rules values (p_table, p_kind, p_columns) on conflict (row_table, kind) do update set columns = p_columns;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: b67c1a35
