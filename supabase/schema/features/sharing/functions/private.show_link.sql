-- What a link shows. One that no longer stands is deleted instead.
create or replace function private.show_link(p_link private.row_links, p_stands boolean) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_row jsonb;
  v_shown jsonb;
begin
  execute format('select to_jsonb(r) from %s r where id = $1 and workspace_id = $2', p_link.row_table)
  into v_row using p_link.row_id, p_link.workspace_id;
  if v_row is null or not p_stands then
    delete from private.row_links where id = p_link.id;
    perform private.audit_link(p_link, 'unshared') where found;
    return null;
  end if;
  -- Numbers go as text, which keeps every digit.
  select coalesce(jsonb_object_agg(key, case jsonb_typeof(value) when 'number' then to_jsonb(value::text) else value end), '{}')
  into v_shown from jsonb_each(v_row) where key = any (p_link.columns);
  return jsonb_build_object('table', private.shared_name(p_link.row_table), 'expiresAt', p_link.expires_at, 'values', v_shown,
    'workspace', (select name from public.workspaces where id = p_link.workspace_id),
    'files', (
      select coalesce(jsonb_agg(jsonb_build_object('id', id, 'name', name, 'type', type, 'column', held_in) order by created_at), '[]')
      from unnest(private.file_columns(p_link.row_table)) held_in, jsonb_path_query(v_shown -> held_in, 'lax $[*]') held
      join public.files f on f.id = (held #>> '{}')::uuid where f.workspace_id = p_link.workspace_id));
end $$;
grant execute on function private.show_link(private.row_links, boolean) to anon;

-- To change this, edit it and run `npm run db:function`. Leave this line: 9ad01fdd
