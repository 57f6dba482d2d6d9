-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table public.workspaces (
  id uuid not null default gen_random_uuid(),
  name text not null,
  -- Set for a personal workspace, null for a team.
  personal_user_id uuid,
  requires_second_factor boolean not null default false,
  suspended_at timestamp with time zone,
  created_at timestamp with time zone not null default now(),
  requires_provider boolean not null default false,
  allows_apps boolean not null default true,
  erasing_since timestamp with time zone,
  constraint workspaces_pkey primary key (id),
  constraint workspaces_personal_user_id_key unique (personal_user_id),
  constraint workspaces_personal_user_id_fkey foreign key (personal_user_id) references public.users(id) on delete cascade,
  constraint workspaces_erasing_check check (erasing_since is null or suspended_at is not null),
  constraint workspaces_name_check check (length(name) >= 1 and length(name) <= 100)
);

alter table public.workspaces enable row level security;
grant select on public.workspaces to authenticated;
grant update (name) on public.workspaces to authenticated;

create policy "Admins rename their workspaces" on public.workspaces for update to authenticated
  using ((id in (select private.workspaces_permitting('workspace:update'::text) as workspaces_permitting)));

create policy "Members read their workspaces" on public.workspaces for select to authenticated
  using ((id in (select private.workspaces_permitting('workspace:read'::text) as workspaces_permitting)));

create trigger audit after update of name on public.workspaces for each row execute function private.audit_rename();
create trigger follow_at_stripe after update of name on public.workspaces for each row execute function private.follow_at_stripe('id');
