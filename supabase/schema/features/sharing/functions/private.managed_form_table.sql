-- The table of this name, if it has a form and the caller is a person who may create its rows.
create or replace function private.managed_form_table(p_workspace_id uuid, p_table text) returns regclass
language plpgsql stable set search_path = '' as $$
declare
  v_table regclass;
  v_resource text;
begin
  perform private.require_any_session();
  v_table := (private.sharing_rule(p_table, 'form')).row_table;
  v_resource := split_part(private.read_permission(v_table), ':', 1);
  perform private.require_permission(p_workspace_id,
    coalesce((select name from private.all_permissions where name = v_resource || ':create'), v_resource || ':write'));
  return v_table;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: b37e8aa3
