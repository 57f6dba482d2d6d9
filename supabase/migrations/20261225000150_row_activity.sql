-- A row's activity is its own entries in the audit log, shown to whoever may read the row.
create index on public.audit_events (target_id, id) where workspace_id is not null and target_id is not null;

-- The word that begins the actions of a table's audit entries: 'note' for 'note.created'.
create function private.audit_subject(p_table regclass) returns text
language sql stable set search_path = ''
return (select split_part(encode(tgargs, 'escape'), '\000', 1) from pg_catalog.pg_trigger where tgrelid = p_table and tgname = 'audit');

-- A row's latest entries, without their addresses, and without the columns that the caller cannot select.
-- `changed` is null for an entry that did not record them.
create function private.entries_of(p_table regclass, p_row_id uuid, p_limit integer)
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

-- Runs as the caller, so it is empty for a row that they cannot read, and names only the people whom they may see.
create function public.row_activity(p_table text, p_row_id uuid, p_limit integer) returns jsonb
language sql set search_path = ''
return (
  select coalesce(jsonb_agg(to_jsonb(e) - 'actor_id' || jsonb_build_object('actor', u.name, 'has_actor', e.actor_id is not null) order by e.id desc), '[]')
  from to_regclass(format('public.%I', p_table)) rel, private.entries_of(rel, p_row_id, p_limit) e left join public.users u on u.id = e.actor_id
  where private.reaches_row(rel, p_row_id, false)
);

grant execute on function private.entries_of, public.row_activity to authenticated;
