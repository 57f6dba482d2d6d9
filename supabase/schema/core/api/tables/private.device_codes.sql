-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- The OAuth device flow (RFC 8628). An approval makes a row in api_keys.
create table private.device_codes (
  hash text not null,
  user_code_hash text not null,
  client_id text not null,
  scopes text[] not null,
  address text default private.request_header('x-client-address'::text),
  state text not null default 'pending'::text,
  api_key_id uuid,
  polled_at timestamp with time zone,
  expires_at timestamp with time zone not null,
  constraint device_codes_pkey primary key (hash),
  constraint device_codes_user_code_hash_key unique (user_code_hash),
  constraint device_codes_api_key_id_fkey foreign key (api_key_id) references public.api_keys(id) on delete cascade,
  constraint device_codes_state_check check (state = any (array['pending'::text, 'approved'::text, 'denied'::text]))
);

alter table private.device_codes enable row level security;
