-- What an app asked for, for a signed-in person on the consent page.
create or replace function public.mcp_peek(p_hash text) returns table (client_id text, name text, host text, scopes text[], is_answered boolean)
language sql stable security definer set search_path = '' as $$
  select private.require_any_session();
  select client_id, name, host, scopes, is_answered from private.mcp_requests where hash = p_hash and expires_at > now();
$$;
grant execute on function public.mcp_peek(text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 62118844
