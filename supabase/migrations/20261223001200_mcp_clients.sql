-- The last good copy of each client's metadata document, for when its host does not answer.
create table private.mcp_documents (
  url text primary key,
  client jsonb not null,
  fetched_at timestamptz not null default now()
);
alter table private.mcp_documents enable row level security;

-- Keeps a copy of a client's document. With null, forgets it.
create function public.mcp_keep_document(p_url text, p_client jsonb default null) returns void
language sql security definer set search_path = '' as $$
  delete from private.mcp_documents where url = p_url and p_client is null;
  insert into private.mcp_documents select p_url, p_client where p_client is not null
  on conflict (url) do update set client = excluded.client, fetched_at = now();
$$;
grant execute on function public.mcp_keep_document(text, jsonb) to service_role;

-- The copy of a client's document, if it is no older than p_seconds.
create function public.mcp_kept_document(p_url text, p_seconds integer) returns jsonb
language sql stable security definer set search_path = ''
return (select client from private.mcp_documents where url = p_url and fetched_at > now() - make_interval(secs => p_seconds));
grant execute on function public.mcp_kept_document(text, integer) to service_role;

-- Stores an app's checked request for access, for the consent page to show.
create or replace function public.mcp_begin(
  p_hash text, p_client_id text, p_name text, p_host text, p_redirect_uri text, p_challenge text, p_scopes text[], p_seconds integer,
  p_state text default null
) returns void language sql security definer set search_path = '' as $$
  insert into private.mcp_requests (hash, client_id, name, host, redirect_uri, state, challenge, scopes, expires_at)
  values (p_hash, p_client_id, p_name, p_host, p_redirect_uri, p_state, p_challenge, private.with_implied(p_scopes), now() + make_interval(secs => p_seconds));
$$;
