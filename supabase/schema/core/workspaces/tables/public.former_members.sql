-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- People as their team last knew them, so that its log can still name them. A row goes with their account.
create table public.former_members (
  workspace_id uuid not null,
  user_id uuid not null,
  email text not null,
  constraint former_members_pkey primary key (workspace_id, user_id),
  constraint former_members_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade,
  constraint former_members_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade
);

create index former_members_user_id_idx on public.former_members using btree (user_id);

alter table public.former_members enable row level security;
grant select on public.former_members to authenticated;

create policy "Admins see who used to be a member" on public.former_members for select to authenticated
  using ((workspace_id in (select private.workspaces_permitting('audit:read'::text) as workspaces_permitting)));
