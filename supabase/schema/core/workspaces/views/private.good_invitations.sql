-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- An invitation is good while its sender could still send it.
create or replace view private.good_invitations with (security_invoker=true) as
 select i.id,
    i.workspace_id,
    i.email,
    i.role,
    i.invited_by,
    i.created_at,
    i.expires_at,
    w.name as workspace,
    sender.email as sender
   from public.invitations i
     join public.workspaces w on w.id = i.workspace_id and w.suspended_at is null
     join public.users sender on sender.id = i.invited_by and sender.suspended_at is null
     join private.permissions p on p.name = 'members:manage'::text
  where i.expires_at > now() and private.role_of(w.id, i.invited_by) >= greatest(i.role, p.least_role);
