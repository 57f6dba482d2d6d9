-- Who joined after each of these invitations, for the audit log.
create or replace function public.invitees_of(p_workspace_id uuid, p_ids uuid[]) returns table (id uuid, user_id uuid)
language sql stable security definer set search_path = '' as $$
  select private.require_permission(p_workspace_id, 'audit:read');
  select id, user_id from private.past_invitations where workspace_id = p_workspace_id and id = any (p_ids) and user_id is not null;
$$;
grant execute on function public.invitees_of(uuid, uuid[]) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: d15f9665
