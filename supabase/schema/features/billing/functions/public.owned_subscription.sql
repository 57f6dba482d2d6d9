-- For an owner, even if the workspace is suspended: nobody has to go on paying for what they cannot use.
create or replace function public.owned_subscription(p_workspace_id uuid) returns setof public.subscriptions
language plpgsql stable security definer set search_path = '' as $$
begin
  if private.role_of(p_workspace_id, private.require_any_session()) is distinct from 'owner' or exists (
    select from public.workspaces w, private.team_session() s where w.id = p_workspace_id
      and (requires_second_factor and assurance < 2 or private.lacks_provider(w, s) or only_workspace_id <> w.id
        or private.scope_workspace() <> w.id)) then
    perform private.refuse(404, 'That workspace was not found.');
  end if;
  return query select * from public.subscriptions where workspace_id = p_workspace_id;
end $$;
grant execute on function public.owned_subscription(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 72b52230
