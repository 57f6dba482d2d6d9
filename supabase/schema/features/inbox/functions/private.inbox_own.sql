-- The calling person's newest notifications in a workspace that is open to them, before RLS has been asked about their rows.
create or replace function private.inbox_own(p_workspace_id uuid, p_unread_only boolean, p_before bigint, p_limit integer)
returns table (id bigint, actor_id uuid, row_table regclass, table_name text, row_id uuid, sentence text, created_at timestamptz, is_read boolean)
language plpgsql stable security definer set search_path = '' as $$
begin
  if p_unread_only and not exists (select from private.inbox_items where workspace_id = p_workspace_id and user_id = auth.uid() and read_at is null) then
    return;
  end if;
  return query
  select i.id, i.actor_id, i.row_table, c.relname::text, i.row_id, i.sentence, i.created_at, i.read_at is not null
  from private.inbox_items i join pg_catalog.pg_class c on c.oid = i.row_table and c.relnamespace = 'public'::regnamespace
  where i.workspace_id = p_workspace_id and i.user_id = auth.uid() and (not p_unread_only or i.read_at is null)
    and i.id < coalesce(p_before, 9223372036854775807) and p_workspace_id in (select private.workspaces_permitting('workspace:read'))
  order by i.id desc limit p_limit;
end $$;
grant execute on function private.inbox_own(uuid, boolean, bigint, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: fe9e90f8
