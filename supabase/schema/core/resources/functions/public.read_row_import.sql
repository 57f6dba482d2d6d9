-- The caller's import into a table, if they have one.
create or replace function public.read_row_import(p_workspace_id uuid, p_table text) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.require_importer(p_workspace_id, p_table);
  select to_jsonb(i) - '{session_id, numbers}'::text[] from private.row_imports i
  where (workspace_id, user_id, table_name) = (p_workspace_id, auth.uid(), p_table) and state <> 'uploading';
$$;
grant execute on function public.read_row_import(uuid, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 77b834db
