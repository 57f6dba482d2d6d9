-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table public.memberships (
  workspace_id uuid not null,
  user_id uuid not null,
  role public.workspace_role not null,
  created_at timestamp with time zone not null default now(),
  -- Where this is set it is their role, and `role` is the lowest built-in one, so that a comparison of ranks fails closed.
  defined_role text,
  -- Set while the rows of a removed member are being cleared. They are no member: this row only satisfies foreign keys.
  removed_at timestamp with time zone,
  constraint memberships_pkey primary key (workspace_id, user_id),
  constraint memberships_defined_role_fkey foreign key (defined_role) references private.role_definitions(id),
  constraint memberships_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade,
  constraint memberships_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade
);

create index memberships_defined_role_idx on public.memberships using btree (defined_role) where defined_role is not null;
create index memberships_user_id_idx on public.memberships using btree (user_id);
create index memberships_workspace_id_created_at_user_id_idx on public.memberships using btree (workspace_id, created_at, user_id);

alter table public.memberships enable row level security;
grant select on public.memberships to authenticated;

create policy "A removed member is hidden" on public.memberships as restrictive for select to authenticated
  using (removed_at is null);

create policy "Members see who else is in their workspaces" on public.memberships for select to authenticated
  using ((workspace_id in (select private.workspaces_permitting('members:list'::text) as workspaces_permitting)) or user_id = ((select auth.uid() as uid)) and (workspace_id in (select private.workspaces_permitting('workspace:read'::text) as workspaces_permitting)));

create trigger await_removal before insert on public.memberships for each row execute function private.await_removal();
create trigger changed after insert or delete or update on public.memberships for each row execute function private.membership_changed();
create trigger directory before insert or delete or update of role, defined_role on public.memberships for each row execute function private.scim_govern_member();
create trigger follow_at_stripe after insert or delete or update of role on public.memberships for each row execute function private.follow_at_stripe('workspace_id');
create trigger remember after insert or delete on public.memberships for each row execute function private.remember_member();
create trigger report_webhooks after delete or update of role, defined_role on public.memberships for each row execute function private.report_left_webhooks();
create trigger settle_role before insert or update on public.memberships for each row execute function private.settle_role();
create trigger usage_added after insert on public.memberships referencing new table as changed for each statement execute function private.count_rows('members');
create trigger usage_removed after delete on public.memberships referencing old table as changed for each statement execute function private.count_rows('members');
-- Triggers run in the order of their names, and this must follow any that can refuse the removal.
create trigger zz_remove_in_batches before delete on public.memberships for each row execute function private.remove_in_batches();
