-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- A program's access to one workspace: an API key, or a grant from the device flow. It goes with its maker's membership.
create table public.api_keys (
  id uuid not null default gen_random_uuid(),
  workspace_id uuid not null,
  user_id uuid not null,
  kind text not null,
  name text not null,
  -- The end of the key, to recognise it by.
  hint text,
  scopes text[] not null,
  -- That of the session that made it, for workspaces that require a second factor.
  assurance smallint not null,
  created_at timestamp with time zone not null default now(),
  expires_at timestamp with time zone not null,
  last_used_at timestamp with time zone,
  -- Whether the session that made it had come through the provider.
  is_vouched boolean not null default false,
  client_id text,
  client_host text,
  audience text not null default '/api/v1'::text,
  is_rolled boolean not null default false,
  constraint api_keys_pkey primary key (id),
  constraint api_keys_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade,
  constraint api_keys_workspace_id_user_id_fkey foreign key (workspace_id, user_id) references public.memberships(workspace_id, user_id) on delete cascade,
  constraint api_keys_kind_check check (kind = any (array['key'::text, 'device'::text])),
  constraint api_keys_name_check check (length(name) >= 1 and length(name) <= 100)
);

create index api_keys_user_id_idx on public.api_keys using btree (user_id);
create index api_keys_workspace_id_created_at_id_idx on public.api_keys using btree (workspace_id, created_at, id);

alter table public.api_keys enable row level security;
grant delete on public.api_keys to authenticated;
grant select on public.api_keys to authenticated;

create policy "People revoke their own keys, and admins any" on public.api_keys for delete to authenticated
  using (user_id = ((select auth.uid() as uid)) and (workspace_id in (select private.workspaces_of_own_keys() as workspaces_of_own_keys)) or (workspace_id in (select private.workspaces_permitting('api_keys:manage'::text) as workspaces_permitting)));

create policy "People see their own keys, and admins all" on public.api_keys for select to authenticated
  using (user_id = ((select auth.uid() as uid)) and (workspace_id in (select private.workspaces_of_own_keys() as workspaces_of_own_keys)) or (workspace_id in (select private.workspaces_permitting('api_keys:manage'::text) as workspaces_permitting)));

create trigger audit after insert or delete on public.api_keys for each row execute function private.audit_key();
