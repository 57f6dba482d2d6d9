-- Stores a sign-in that is leaving for the provider, and whether it may join the account that asked.
create or replace function public.sso_begin(p_id text, p_workspace_id uuid, p_browser_hash text, p_asked jsonb, p_may_link boolean) returns void
language sql security definer set search_path = '' as $$
  select private.sso_add_request(p_id, p_workspace_id, case when p_may_link then 'link' else 'sign_in' end, p_browser_hash, p_asked);
$$;
grant execute on function public.sso_begin(text, uuid, text, jsonb, boolean) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 2616e7cc
