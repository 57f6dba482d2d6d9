-- Tells each member whom a row has come to name. For a public form's row, it tells those who may update all such rows.
create or replace function private.inbox_tell_of_change(p_table regclass, p_entry public.audit_events) returns void
language plpgsql set search_path = '' as $$
declare
  v_noun text := replace(split_part(p_entry.action, '.', 1), '_', ' ');
  v_column text;
  v_user_id uuid;
begin
  if p_entry.details #>> '{via, kind}' = 'form' then
    perform private.inbox_add(p_table, p_entry.target_id, array(
        select user_id from private.member_permissions where workspace_id = p_entry.workspace_id
          and permission in (select split_part(private.read_permission(p_table), ':', 1) || unnest('{:write, :update}'::text[]))),
      format('The %s {row} came in through the public form', v_noun), 'form');
  end if;
  foreach v_column in array private.inbox_member_columns(p_table) loop
    continue when not coalesce(p_entry.details -> 'changed' ? v_column, true);
    execute format('select %I from %s where id = $1', v_column, p_table) into v_user_id using p_entry.target_id;
    continue when v_user_id is null;
    perform private.inbox_add(p_table, p_entry.target_id, array[v_user_id], case
      when v_column ~ '^assign' then format('{who} assigned the %s {row} to you', v_noun)
      else format('{who} named you as %s of the %s {row}', replace(regexp_replace(v_column, '_id$', ''), '_', ' '), v_noun) end, 'assignment');
  end loop;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 38e00a7b
