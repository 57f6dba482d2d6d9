-- Stores a sign-in that is leaving for the provider. Only a test may use an untested connection.
create or replace function private.sso_add_request(p_id text, p_workspace_id uuid, p_purpose text, p_browser_hash text, p_asked jsonb) returns void
language sql set search_path = '' as $$
  insert into private.sso_requests (id, workspace_id, purpose, browser_hash, asked, version)
  select p_id, workspace_id, p_purpose, p_browser_hash, p_asked, version from private.sso_connections
  where workspace_id = p_workspace_id and (tested_at is not null or p_purpose = 'test');
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 923de6aa
