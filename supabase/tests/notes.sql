-- Tables that exist only on test stacks. They are the tenant data of the core's tests, so that they need no feature.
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

-- A resource with row rules, and its child. Their policies are the generator's, as one of its tests checks.
insert into private.permissions values ('test_cases:read', 'viewer', true), ('test_cases:write', 'editor', true);
select private.allow_row_rules('test_cases');

create table public.test_cases (
  id uuid primary key default gen_random_uuid(),
  workspace_id uuid not null references public.workspaces on delete cascade,
  author_id uuid default auth.uid() references public.users on delete set null,
  title text not null,
  row_name text not null generated always as (title) stored,
  assignee_id uuid,
  cause_id uuid,
  number bigint not null default 0,
  code text collate private.natural_order,
  amount numeric(19, 2) check (amount <> 13),
  weight numeric,
  due date,
  seen_at timestamptz,
  done boolean not null default false,
  related_ids uuid[] not null default '{}',
  photo_ids uuid[] not null default '{}',
  from_form boolean not null default false,
  idempotency_key text,
  version integer not null default 1,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now(),
  unique (workspace_id, id),
  foreign key (workspace_id, assignee_id) references public.memberships (workspace_id, user_id) on delete set null (assignee_id),
  foreign key (workspace_id, cause_id) references public.test_cases (workspace_id, id)
);
create table public.test_steps (
  id uuid primary key default gen_random_uuid(),
  workspace_id uuid not null references public.workspaces on delete cascade,
  test_case_id uuid not null,
  title text not null,
  row_name text not null generated always as (title) stored,
  created_at timestamptz not null default now(),
  constraint test_steps_test_case_id_fkey foreign key (workspace_id, test_case_id) references public.test_cases (workspace_id, id) on delete cascade
);
create unique index test_cases_workspace_id_code_key on public.test_cases (workspace_id, regexp_replace(normalize(code), '[\s\u00a0\u202f]+', ' ', 'g'));

alter table public.test_cases enable row level security;
alter table public.test_steps enable row level security;
revoke all on public.test_cases, public.test_steps from anon, authenticated, service_role;
grant select, delete, insert (workspace_id, title, assignee_id, cause_id, code, amount, weight, due, seen_at, done, related_ids, photo_ids),
  update (title, assignee_id, cause_id, code, amount, weight, due, seen_at, done, related_ids, photo_ids) on public.test_cases to authenticated;
grant select, delete, insert (workspace_id, test_case_id, title), update (test_case_id, title) on public.test_steps to authenticated;

create policy "Members read all test cases, or their own" on public.test_cases for select to authenticated
  using (workspace_id in (select private.workspaces_permitting('test_cases:read'))
    or (select auth.uid()) in (author_id, assignee_id) and workspace_id in (select private.workspaces_permitting('test_cases:read:own')));
create policy "Members create test cases" on public.test_cases for insert to authenticated
  with check (workspace_id in (select private.workspaces_permitting('test_cases:create')));
create policy "Members update all test cases, or their own" on public.test_cases for update to authenticated
  using (workspace_id in (select private.workspaces_permitting('test_cases:update'))
    or (select auth.uid()) in (author_id, assignee_id) and workspace_id in (select private.workspaces_permitting('test_cases:update:own')));
create policy "Members delete all test cases, or their own" on public.test_cases for delete to authenticated
  using (workspace_id in (select private.workspaces_permitting('test_cases:delete'))
    or (select auth.uid()) in (author_id, assignee_id) and workspace_id in (select private.workspaces_permitting('test_cases:delete:own')));

create policy "Whoever reads the parent reads test steps" on public.test_steps for select to authenticated
  using (workspace_id in (select private.workspaces_permitting('test_cases:read:own'))
    and exists (select from public.test_cases parent where parent.id = test_steps.test_case_id));
create policy "Whoever updates the parent creates test steps" on public.test_steps for insert to authenticated
  with check (workspace_id in (select private.workspaces_permitting('test_cases:update:own'))
    and private.reaches_row('public.test_cases', test_case_id, p_to_change => true));
create policy "Whoever updates the parent updates test steps" on public.test_steps for update to authenticated
  using (workspace_id in (select private.workspaces_permitting('test_cases:update:own'))
    and private.reaches_row('public.test_cases', test_case_id, p_to_change => true));
create policy "Whoever updates the parent deletes test steps" on public.test_steps for delete to authenticated
  using (workspace_id in (select private.workspaces_permitting('test_cases:update:own'))
    and private.reaches_row('public.test_cases', test_case_id, p_to_change => true));

create trigger version before update on public.test_cases for each row execute function private.next_version();
create trigger audit after insert or update or delete on public.test_cases for each row execute function private.audit_change('test_case');
create trigger audit after insert or update or delete on public.test_steps for each row execute function private.audit_change('test_step');
select private.guard_reference('public.test_cases', 'cause_id');
select private.guard_reference('public.test_steps', 'test_case_id', p_is_parent => true);
select private.allow_files('public.test_cases');
select private.allow_limit('public.test_cases'), private.allow_limit('public.test_steps');
select private.allow_search('public.test_cases'), private.allow_search('public.test_steps');
select private.allow_counter('public.test_cases', 'number');
select private.allow_list('public.test_cases', 'related_ids', 'public.test_cases');
select private.allow_list('public.test_cases', 'photo_ids', 'public.files');
/* feature:sharing { */
select private.allow_form('public.test_cases', '{title, code, amount, photo_ids}');
select private.allow_link('public.test_cases', '{number, title, amount, photo_ids}'), private.allow_link('public.test_steps', '{title}');
/* feature:sharing } */
