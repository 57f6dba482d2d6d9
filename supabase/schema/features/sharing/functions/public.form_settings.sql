-- A workspace's form for a table. At version 0 it has never been turned on.
create or replace function public.form_settings(p_workspace_id uuid, p_table text) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('isOn', coalesce(is_on, false), 'token', case when is_on then token end, 'version', coalesce(version, 0), 'fullAt', full_at,
    'asks', (select columns from private.sharing_rules where (row_table, kind) = (t, 'form')),
    'linkShows', (select columns from private.sharing_rules where (row_table, kind) = (t, 'link')))
  from private.managed_form_table(p_workspace_id, p_table) t
  left join private.public_forms on (workspace_id, row_table) = (p_workspace_id, t);
$$;
grant execute on function public.form_settings(uuid, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 996154b4
