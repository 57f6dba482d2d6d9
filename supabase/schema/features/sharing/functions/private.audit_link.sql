-- Records that a row was shared or unshared, under the name that its own audit entries have.
create or replace function private.audit_link(p_link private.row_links, p_verb text) returns void
language plpgsql set search_path = '' as $$
declare
  v_name text;
begin
  execute format('select to_jsonb(r) ->> ''row_name'' from %s r where id = $1', p_link.row_table) into v_name using p_link.row_id;
  perform private.audit_workspace(p_link.workspace_id, coalesce(private.audit_subject(p_link.row_table), private.shared_name(p_link.row_table)) || '.' || p_verb,
    p_link.row_id, jsonb_strip_nulls(jsonb_build_object('name', v_name, 'for', p_link.label)));
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 44ec5b92
