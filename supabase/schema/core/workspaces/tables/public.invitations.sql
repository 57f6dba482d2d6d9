-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table public.invitations (
  id uuid not null default gen_random_uuid(),
  workspace_id uuid not null,
  email text not null,
  role public.workspace_role not null,
  invited_by uuid not null,
  created_at timestamp with time zone not null default now(),
  expires_at timestamp with time zone not null,
  -- As in public.memberships.
  defined_role text,
  constraint invitations_pkey primary key (id),
  constraint invitations_workspace_id_email_key unique (workspace_id, email),
  constraint invitations_defined_role_fkey foreign key (defined_role) references private.role_definitions(id),
  constraint invitations_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade,
  constraint invitations_workspace_id_invited_by_fkey foreign key (workspace_id, invited_by) references public.memberships(workspace_id, user_id) on delete cascade,
  constraint invitations_email_check check (email = lower(btrim(email)) and length(email) <= 254)
);

create index invitations_defined_role_idx on public.invitations using btree (defined_role) where defined_role is not null;
create index invitations_email_idx on public.invitations using btree (email);

alter table public.invitations enable row level security;
grant select on public.invitations to authenticated;

create policy "Admins see who is invited" on public.invitations for select to authenticated
  using ((workspace_id in (select private.workspaces_permitting('members:manage'::text) as workspaces_permitting)));

create trigger check_seat after insert on public.invitations for each row execute function private.check_seat();
create trigger directory before insert on public.invitations for each row execute function private.scim_govern_invitation();
create trigger remember before delete on public.invitations for each row execute function private.remember_invitation();
create trigger settle_role before insert or update on public.invitations for each row execute function private.settle_role();
