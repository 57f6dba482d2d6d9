-- What the caller can do about a limit of the plan: p_advice for an owner, and whom to ask for anyone else.
create function private.upgrade_advice(p_workspace_id uuid, p_advice text) returns text
language sql stable set search_path = ''
return case when auth.uid() is null or private.role_of(p_workspace_id, auth.uid()) = 'owner' then p_advice
  else 'Ask an owner of this workspace to upgrade.' end;

-- Only growth is ever refused, so a workspace past its plan's limits keeps, reads and edits all that it has.
create or replace function private.limit_growth() returns trigger
language plpgsql set search_path = '' as $$
declare
  v_plan private.plans := private.plan_of(new.workspace_id);
  v_limit bigint := v_plan.limits ->> new.kind;
begin
  if new.amount > v_limit and new.amount > coalesce(old.amount, 0) then
    perform private.refuse(402, format('The %s plan allows %s. %s', v_plan.name,
      case new.kind when 'storage' then pg_size_pretty(v_limit) || ' of files' else v_limit || ' ' || new.kind end,
      private.upgrade_advice(new.workspace_id, 'Upgrade to add more.')));
  end if;
  return null;
end $$;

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
