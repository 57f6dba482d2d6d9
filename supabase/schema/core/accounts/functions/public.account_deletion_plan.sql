-- The workspaces that deleting the caller's account would take with it ('goes'), and those that stand in its way.
create or replace function public.account_deletion_plan() returns table (id uuid, name text, outcome text)
language sql stable security definer set search_path = '' as $$
  select w.id, w.name, case
    when w.suspended_at is not null then 'suspended'
    when private.lacks_provider(w, private.live_session()) then 'provider'
    when w.id not in (select private.workspaces_permitting('workspace:read')) then 'second_factor'
    when exists (select from public.memberships join public.users u on u.id = user_id and u.erasing_since is null where workspace_id = w.id and user_id <> me) then 'needs_owner'
    else 'goes'
  end
  from private.require_user() me
  join public.memberships m on m.user_id = me and m.role = 'owner'
  join public.workspaces w on w.id = m.workspace_id and w.erasing_since is null
  where not exists (select from public.memberships where workspace_id = w.id and user_id <> me and role = 'owner')
    and (w.personal_user_id is null or w.suspended_at is not null)
  order by w.name collate "und-x-icu", w.id;
$$;
grant execute on function public.account_deletion_plan() to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: bc100504
