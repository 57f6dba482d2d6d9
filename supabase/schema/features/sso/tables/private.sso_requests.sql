-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- A sign-in that is away at the provider. It is answered once, and then finished once, by the browser that began it.
create table private.sso_requests (
  id text not null,
  workspace_id uuid not null,
  -- 'link' is a sign-in that its person asked for with our form, so it may join the account that they are in.
  purpose text not null,
  browser_hash text not null,
  -- As Asked in lib/sso/provider.ts.
  asked jsonb not null,
  version integer not null,
  is_answered boolean not null default false,
  code_hash text,
  arrival jsonb,
  expires_at timestamp with time zone not null default now() + '00:10:00'::interval,
  constraint sso_requests_pkey primary key (id),
  constraint sso_requests_code_hash_key unique (code_hash),
  constraint sso_requests_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade,
  constraint sso_requests_purpose_check check (purpose = any (array['sign_in'::text, 'link'::text, 'test'::text]))
);

create index sso_requests_workspace_id_idx on private.sso_requests using btree (workspace_id);

alter table private.sso_requests enable row level security;
