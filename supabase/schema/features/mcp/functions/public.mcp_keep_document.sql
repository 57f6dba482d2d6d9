-- Keeps a copy of a client's document. With null, forgets it.
create or replace function public.mcp_keep_document(p_url text, p_client jsonb default null) returns void
language sql security definer set search_path = '' as $$
  delete from private.mcp_documents where url = p_url and p_client is null;
  insert into private.mcp_documents select p_url, p_client where p_client is not null
  on conflict (url) do update set client = excluded.client, fetched_at = now();
$$;
grant execute on function public.mcp_keep_document(text, jsonb) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 24a84ca0
