-- Writes an entry in a workspace's log, with the request's address and id.
create or replace function private.audit_workspace(
  p_workspace_id uuid, p_action text, p_target_id uuid, p_details jsonb default '{}', p_actor_id uuid default auth.uid()
) returns void language sql set search_path = '' as $$
  insert into public.audit_events (workspace_id, action, actor_id, target_id, details, address, request_id)
  -- Rows that go with their workspace leave no entries: its log is going too.
  select id, p_action, p_actor_id, p_target_id, p_details,
    private.request_header('x-client-address'), private.request_header('x-request-id')
  from public.workspaces where id = p_workspace_id and erasing_since is null;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: cddfbd9a
