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
    sender.email as sender,
    private.role_name(coalesce(i.defined_role, i.role::text)) as role_name
   from public.invitations i
     join public.workspaces w on w.id = i.workspace_id and w.suspended_at is null
     join public.users sender on sender.id = i.invited_by and sender.suspended_at is null
     join private.member_permissions m on m.workspace_id = w.id and m.user_id = i.invited_by and m.permission = 'members:manage'::text
  where i.expires_at > now() and private.may_give(w.id, i.invited_by, coalesce(i.defined_role, i.role::text));
