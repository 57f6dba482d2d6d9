-- Whether a workspace's plan has something. Where there are no plans, it has everything. Nobody learns it of another's workspace.
create or replace function public.is_unlocked(p_workspace_id uuid, p_name text) returns boolean
language plpgsql stable security definer set search_path = '' as $$
declare
  v_plan private.plans := private.plan_of(p_workspace_id);
begin
  if p_workspace_id is null or p_workspace_id not in (select private.open_workspaces()) then
    return false;
  elsif v_plan.id is not null and v_plan.limits #> array['_unlocks', p_name] is null then
    raise exception 'No unlock is declared under the name "%".', p_name;
  end if;
  return v_plan.id is null or (v_plan.limits #> array['_unlocks', p_name, 'has'])::boolean;
end $$;
grant execute on function public.is_unlocked(uuid, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 95519302
