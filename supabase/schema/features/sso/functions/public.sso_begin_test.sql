-- Stores a test sign-in, for someone who manages the connection.
create or replace function public.sso_begin_test(p_id text, p_workspace_id uuid, p_browser_hash text, p_asked jsonb) returns void
language sql security definer set search_path = '' as $$
  select private.require_permission(p_workspace_id, 'sso:manage');
  select private.sso_add_request(p_id, p_workspace_id, 'test', p_browser_hash, p_asked);
$$;
grant execute on function public.sso_begin_test(text, uuid, text, jsonb) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: c73442f8
