-- What public.row_links() returns. A maker's name is given only to a caller who may list the members.
create or replace function private.describe_links(p_table regclass, p_row_id uuid, p_reach text) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('mayAdd', p_reach = 'update',
    'columns', (select columns from private.sharing_rules where (row_table, kind) = (p_table, 'link')),
    'links', coalesce(jsonb_agg(jsonb_build_object(
      'id', l.id, 'label', label, 'createdAt', l.created_at, 'expiresAt', expires_at, 'isSenders', maker_id is null,
      'maker', case when maker_id = auth.uid() or workspace_id in (select private.workspaces_permitting('members:list')) then u.name end
    ) order by l.created_at), '[]'))
  from private.revocable_links(p_table, p_row_id, p_reach) l left join public.users u on u.id = maker_id;
$$;
grant execute on function private.describe_links(regclass, uuid, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: fb4716d0
