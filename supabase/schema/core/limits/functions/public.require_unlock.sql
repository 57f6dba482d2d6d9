-- Whether a workspace's plan has something, as is_unlocked() says, but a member is refused with a
-- 402. It returns a value so that a policy can call it.
create or replace function public.require_unlock(p_workspace_id uuid, p_name text) returns boolean
language plpgsql stable security definer set search_path = '' as $$
declare
  v_plan private.plans := private.plan_of(p_workspace_id);
begin
  if public.is_unlocked(p_workspace_id, p_name) then
    return true;
  elsif p_workspace_id in (select private.open_workspaces()) then
    perform private.refuse(402, format('The %s plan does not include %s. %s', v_plan.name, v_plan.limits #>> array['_unlocks', p_name, 'label'],
      private.upgrade_advice(p_workspace_id, 'Upgrade to use it.')));
  end if;
  return false;
end $$;
grant execute on function public.require_unlock(uuid, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 6430cd00
