-- Both steps or neither, and the second under the caller's own policies.
create or replace function public.attach_file_to(
  p_row_id uuid, p_id uuid, p_workspace_id uuid, p_name text, p_type text, p_size integer, p_quota bigint
) returns void language sql set search_path = '' as $$
  select public.attach_file(p_id, p_workspace_id, p_name, p_type, p_size, p_quota);
  insert into public.file_holds (workspace_id, row_id, file_id) values (p_workspace_id, p_row_id, p_id);
$$;
grant execute on function public.attach_file_to(uuid, uuid, uuid, text, text, integer, bigint) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: e1e86395
