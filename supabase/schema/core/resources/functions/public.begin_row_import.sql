-- Starts an import in place of the caller's last one into that table, unless that is still being written.
create or replace function public.begin_row_import(p_workspace_id uuid, p_table text, p_file jsonb) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid;
begin
  perform private.require_importer(p_workspace_id, p_table);
  delete from private.row_imports where (workspace_id, user_id, table_name) = (p_workspace_id, auth.uid(), p_table) and state <> 'importing';
  insert into private.row_imports (workspace_id, user_id, table_name, file) values (p_workspace_id, auth.uid(), p_table, p_file)
  on conflict do nothing returning id into v_id;
  if v_id is null then
    perform private.refuse(409, 'Your last file is still being imported. Wait for it, then try again.');
  end if;
  return v_id;
end $$;
grant execute on function public.begin_row_import(uuid, text, jsonb) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: dc701f9a
