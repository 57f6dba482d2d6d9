-- A stranger's try goes to the platform's log, or anyone could fill a workspace's.
create or replace function public.record_denial(p_user_id uuid, p_needs text, p_workspace_id uuid default null, p_key_id uuid default null)
returns void language sql security definer set search_path = '' as $$
  insert into public.audit_events (workspace_id, action, actor_id, details, address, request_id)
  values ((select workspace_id from public.memberships where workspace_id = p_workspace_id and user_id = p_user_id),
    'access.denied', p_user_id, jsonb_build_object('needs', p_needs) || private.via(p_key_id),
    private.request_header('x-client-address'), private.request_header('x-request-id'));
$$;
grant execute on function public.record_denial(uuid, text, uuid, uuid) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: f76d8648
