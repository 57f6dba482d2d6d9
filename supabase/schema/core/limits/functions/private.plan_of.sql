-- The plan that a workspace is on now. It is null where there are no plans.
create or replace function private.plan_of(p_workspace_id uuid) returns private.plans
language plpgsql stable set search_path = '' as $$
begin
  return (select p from private.plans p where id = coalesce((
    select plan from public.subscriptions
    where workspace_id = p_workspace_id and (status in ('active', 'trialing') or status = 'past_due' and grace_ends_at > now())
  ), 'free'));
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: ae236038
