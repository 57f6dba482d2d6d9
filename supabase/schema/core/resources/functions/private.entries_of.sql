-- A row's latest entries, without their addresses, and without the columns that the caller cannot select.
-- `changed` is null for an entry that did not record them.
create or replace function private.entries_of(p_table regclass, p_row_id uuid, p_limit integer)
returns table (id bigint, is_creation boolean, actor_id uuid, changed text[], via text, created_at timestamptz)
language sql stable security definer set search_path = '' as $$
  select e.id, e.action like '%.created', e.actor_id,
    case when e.details ? 'changed' then array(
      select attname::text from pg_catalog.pg_attribute
      where attrelid = p_table and e.details -> 'changed' ? attname and has_column_privilege('authenticated', p_table, attnum, 'select')) end,
    e.details #>> '{via, kind}', e.created_at
  from public.audit_events e, private.audit_subject(p_table) subject
  where e.target_id = p_row_id and e.workspace_id in (select private.open_workspaces())
    and e.action in (subject || '.created', subject || '.updated') and e.details -> 'changed' is distinct from '[]'
  order by e.id desc limit p_limit;
$$;
grant execute on function private.entries_of(regclass, uuid, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 8c555b4f
