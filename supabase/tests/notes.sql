-- A table that exists only on test stacks. It is the tenant data of the core's tests, so that they need no feature.
insert into private.permissions values ('test_notes:read', 'viewer', true), ('test_notes:write', 'editor', true);

create table public.test_notes (
  id uuid primary key default gen_random_uuid(),
  workspace_id uuid not null references public.workspaces on delete cascade,
  author_id uuid default auth.uid() references public.users on delete set null,
  title text not null,
  row_name text not null generated always as (title) stored,
  parent_id uuid,
  assignee_id uuid,
  file_id uuid,
  amount numeric(19, 2),
  code text,
  -- A private note is its author's alone, and a public one shows its files to anyone.
  audience text not null default 'team',
  version integer not null default 1,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now(),
  idempotency_key text,
  idempotency_request text,
  unique (workspace_id, id),
  unique (workspace_id, code),
  foreign key (workspace_id, parent_id) references public.test_notes (workspace_id, id),
  foreign key (workspace_id, assignee_id) references public.memberships (workspace_id, user_id) on delete set null (assignee_id),
  foreign key (workspace_id, file_id) references public.files (workspace_id, id)
);
create unique index test_notes_idempotency_key on public.test_notes (workspace_id, idempotency_key);

alter table public.test_notes enable row level security;
revoke all on public.test_notes from anon, authenticated, service_role;
grant select, delete,
  insert (workspace_id, title, parent_id, assignee_id, file_id, amount, code, idempotency_key, idempotency_request),
  update (title, parent_id, assignee_id, file_id, amount, code)
  on public.test_notes to authenticated;

create policy "Members read notes" on public.test_notes for select to authenticated
  using (workspace_id in (select private.workspaces_permitting('test_notes:read')) and (audience <> 'author' or author_id = (select auth.uid())));
create policy "Editors write notes" on public.test_notes for insert to authenticated
  with check (workspace_id in (select private.workspaces_permitting('test_notes:write')));
create policy "Editors change notes" on public.test_notes for update to authenticated
  using (workspace_id in (select private.workspaces_permitting('test_notes:write')));
create policy "Editors delete notes" on public.test_notes for delete to authenticated
  using (workspace_id in (select private.workspaces_permitting('test_notes:write')));

create trigger version before update on public.test_notes for each row execute function private.next_version();
create trigger audit after insert or update or delete on public.test_notes for each row execute function private.audit_change('test_note');
select private.allow_limit('public.test_notes');
select private.allow_search('public.test_notes');
select private.allow_files('public.test_notes');
create function private.shows_file(n public.test_notes, p_file_id uuid) returns boolean
language sql immutable set search_path = ''
return n.audience = 'public';
