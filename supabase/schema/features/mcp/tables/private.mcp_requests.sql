-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- What a client asked for, already checked. The consent page shows this row, so what is approved is what was shown.
create table private.mcp_requests (
  hash text not null,
  client_id text not null,
  name text not null,
  host text not null,
  redirect_uri text not null,
  state text,
  challenge text not null,
  scopes text[] not null,
  expires_at timestamp with time zone not null,
  is_answered boolean not null default false,
  -- From its approval on. A spent code stays as long as its grant, so that a second use is noticed.
  code_hash text,
  is_spent boolean not null default false,
  api_key_id uuid,
  constraint mcp_requests_pkey primary key (hash),
  constraint mcp_requests_api_key_id_key unique (api_key_id),
  constraint mcp_requests_code_hash_key unique (code_hash),
  constraint mcp_requests_api_key_id_fkey foreign key (api_key_id) references public.api_keys(id) on delete cascade
);

alter table private.mcp_requests enable row level security;
