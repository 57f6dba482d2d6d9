-- The id of a workspace's plan, for someone who manages its billing.
create or replace function public.current_plan(p_workspace_id uuid) returns text
language sql stable security definer set search_path = '' as $$
  select private.require_permission(p_workspace_id, 'billing:manage');
  select (private.plan_of(p_workspace_id)).id;
$$;
grant execute on function public.current_plan(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 69af809d
