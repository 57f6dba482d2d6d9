-- One permissive policy for each role and verb, as Supabase's linter asks. They admit what the pairs did.

drop policy "Members see each other's profiles" on public.users;
alter policy "People read their own profile" on public.users
  using (id = (select private.session_user_id()) or exists (select from public.memberships where user_id = users.id));
alter policy "People read their own profile" on public.users rename to "People read their own profile, and members each other's";

drop policy "People read their own security events" on public.audit_events;
alter policy "Admins read their workspaces' audit log" on public.audit_events
  using (workspace_id in (select private.workspaces_permitting('audit:read')) or user_id = (select private.session_user_id()));
alter policy "Admins read their workspaces' audit log" on public.audit_events
  rename to "Admins read their workspaces' log, and people their own";
