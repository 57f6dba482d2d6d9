-- The name and the redirect addresses of a client that registered itself.
create or replace function public.mcp_find_client(p_id text) returns table (name text, redirect_uris text[])
language sql stable security definer set search_path = '' as $$
  select name, redirect_uris from private.mcp_clients where id = p_id;
$$;
grant execute on function public.mcp_find_client(text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: d3951936
