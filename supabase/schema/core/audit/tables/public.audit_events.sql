-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- An entry belongs to a workspace, to a user, or (with neither) to the platform.
-- It names people by id alone, so deleting an account leaves no name or mail address behind.
create table public.audit_events (
  id bigint not null generated always as identity,
  workspace_id uuid,
  user_id uuid,
  action text not null,
  actor_id uuid,
  target_id uuid,
  details jsonb not null,
  address text,
  request_id text,
  created_at timestamp with time zone not null default now(),
  -- The entry's place in its owner's hash chain. A trigger fills these in.
  chain_id uuid not null,
  "position" bigint not null,
  hash bytea not null,
  constraint audit_events_pkey primary key (id),
  constraint audit_events_chain_id_position_key unique (chain_id, "position"),
  constraint audit_events_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade,
  constraint audit_events_workspace_id_fkey foreign key (workspace_id) references public.workspaces(id) on delete cascade,
  constraint audit_events_check check (workspace_id is null or user_id is null)
);

create index audit_events_target_id_id_idx on public.audit_events using btree (target_id, id) where workspace_id is not null and target_id is not null;
create index audit_events_user_id_id_idx on public.audit_events using btree (user_id, id) where user_id is not null;
create index audit_events_workspace_id_action_created_at_id_idx on public.audit_events using btree (workspace_id, action, created_at, id) where workspace_id is not null;
create index audit_events_workspace_id_actor_id_created_at_id_idx on public.audit_events using btree (workspace_id, actor_id, created_at, id) where workspace_id is not null;
create index audit_events_workspace_id_created_at_id_idx on public.audit_events using btree (workspace_id, created_at, id) where workspace_id is not null;

alter table public.audit_events enable row level security;
grant select (action, actor_id, address, created_at, details, id, request_id, target_id, user_id, workspace_id) on public.audit_events to authenticated;

create policy "Admins read their workspaces' log, and people their own" on public.audit_events for select to authenticated
  using ((workspace_id in (select private.workspaces_permitting('audit:read'::text) as workspaces_permitting)) or user_id = ((select private.session_user_id() as session_user_id)));

create policy "An entry needs the right to read all rows of its kind" on public.audit_events as restrictive for select to authenticated
  using (workspace_id is null or not ((workspace_id, split_part(action, '.'::text, 1)) in (select hidden_subjects.workspace_id,
    hidden_subjects.subject
   from private.hidden_subjects() hidden_subjects(workspace_id, subject))));

create trigger attribute before insert on public.audit_events for each row execute function private.attribute_audit_event();
create trigger attribute_form before insert on public.audit_events for each row when (current_setting('app.sending_form'::text, true) = 'on'::text) execute function private.attribute_to_form();
create trigger chain before insert on public.audit_events for each row execute function private.chain_audit_event();
create trigger check_links after insert on public.audit_events for each row when (new.workspace_id is not null and new.action ~ '(updated|changed|deleted|imported)$'::text) execute function private.queue_link_check();
create trigger emit after insert on public.audit_events for each row when (new.workspace_id is not null) execute function private.emit_event();
-- An entry has a name if its row has one. Of the changes, only one to a column that points at something can concern anyone.
create trigger inbox after insert on public.audit_events for each row when (new.workspace_id is not null and new.details ? 'name'::text and (new.action ~~ '%.created'::text or new.action ~~ '%.updated'::text and (new.details ->> 'changed'::text) ~~ '%\_id"%'::text)) execute function private.inbox_follow_audit();
create trigger sso_unlink after insert on public.audit_events for each row when (new.action = any (array['email.restored'::text, 'email.taken_back'::text, 'account.handed_over'::text, 'recovery.finished'::text])) execute function private.sso_unlink();
