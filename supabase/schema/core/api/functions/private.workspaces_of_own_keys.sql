-- The workspaces in which the caller sees their own keys: also those that are closed to them, unless by a provider's rule.
create or replace function private.workspaces_of_own_keys() returns setof uuid
language sql stable security definer rows 5 set search_path = '' as $$
  select w.id from private.team_session() s join public.memberships m using (user_id) join public.workspaces w on w.id = m.workspace_id
  where w.id = coalesce(s.only_workspace_id, w.id) and not private.lacks_provider(w, s)
    and w.id = coalesce(private.scope_workspace(), w.id);
$$;
grant execute on function private.workspaces_of_own_keys() to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 34732af0
