-- As private.hidden_from(), for the caller in each workspace that is open to them. Policies use it.
create or replace function private.hidden_subjects() returns table (workspace_id uuid, subject text)
language sql stable security definer rows 10 set search_path = '' as $$
  select id, unnest(private.hidden_from(id, auth.uid())) from private.workspaces_permitting('workspace:read') id;
$$;
grant execute on function private.hidden_subjects() to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: fe48afec
