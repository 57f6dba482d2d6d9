-- Registers a client (RFC 7591), and returns its id.
create or replace function public.mcp_register(p_redirect_uris text[], p_name text default null) returns text
language sql security definer set search_path = '' as $$
  insert into private.mcp_clients (name, redirect_uris) values (p_name, p_redirect_uris) returning id;
$$;
grant execute on function public.mcp_register(text[], text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 48b643ae
