-- Only setting up needs the plan. When one lapses, people still sign in, and the team stays as closed as it was.
create or replace function private.sso_require_plan(p_workspace_id uuid) returns void
language sql set search_path = '' as $$
  select public.require_unlock(p_workspace_id, 'sso') where (private.plan_of(p_workspace_id)).limits #> '{_unlocks,sso}' is not null;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 90285d31
