-- The caller's own import, locked, if they may still import there.
create or replace function private.own_row_import(p_id uuid) returns private.row_imports
language plpgsql set search_path = '' as $$
declare
  v_import private.row_imports;
begin
  select * into v_import from private.row_imports where id = p_id and user_id = auth.uid() for no key update;
  if not found then
    perform private.refuse(404, 'This import was discarded, or another file took its place. Reload the page.');
  end if;
  perform private.require_importer(v_import.workspace_id, v_import.table_name);
  return v_import;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: b25aa26c
