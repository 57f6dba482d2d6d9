-- Stores an app's checked request for access, for the consent page to show.
create or replace function public.mcp_begin(
  p_hash text, p_client_id text, p_name text, p_host text, p_redirect_uri text, p_challenge text, p_scopes text[], p_seconds integer,
  p_state text default null
) returns void language sql security definer set search_path = '' as $$
  insert into private.mcp_requests (hash, client_id, name, host, redirect_uri, state, challenge, scopes, expires_at)
  values (p_hash, p_client_id, p_name, p_host, p_redirect_uri, p_state, p_challenge, private.with_implied(p_scopes), now() + make_interval(secs => p_seconds));
$$;
grant execute on function public.mcp_begin(text, text, text, text, text, text, text[], integer, text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 03ad218c
