-- A page of the workspaces whose id or name contains the text.
create or replace function public.admin_find_workspaces(p_text text, p_count integer, p_after uuid default null)
returns table (id uuid, name text, is_suspended boolean, members bigint, owner text)
language sql stable security definer set search_path = '' as $$
  select private.require_admin();
  select id, name, suspended_at is not null, (select count(*) from public.memberships where workspace_id = w.id),
    (select min(email) from public.memberships join public.users on id = user_id where workspace_id = w.id and role = 'owner')
  from public.workspaces w
  where erasing_since is null and id > coalesce(p_after, '00000000-0000-0000-0000-000000000000')
    and strpos(lower(concat_ws(' ', id, name)), lower(p_text)) > 0
  order by id limit p_count;
$$;
grant execute on function public.admin_find_workspaces(text, integer, uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 1fdd1e78
