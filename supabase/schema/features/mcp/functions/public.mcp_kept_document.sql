-- The copy of a client's document, if it is no older than p_seconds.
create or replace function public.mcp_kept_document(p_url text, p_seconds integer) returns jsonb
language sql stable security definer set search_path = ''
return (select client from private.mcp_documents where url = p_url and fetched_at > now() - make_interval(secs => p_seconds));
grant execute on function public.mcp_kept_document(text, integer) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 2f7627e2
