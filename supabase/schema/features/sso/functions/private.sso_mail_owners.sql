-- Queues a mail to each owner of a team.
create or replace function private.sso_mail_owners(p_workspace_id uuid, p_kind text, p_data jsonb default '{}') returns void
language sql set search_path = '' as $$
  select private.queue_mail(p_kind, u.email, p_data || jsonb_build_object('workspace', p_workspace_id))
  from public.memberships m join public.users u on u.id = m.user_id where m.workspace_id = p_workspace_id and m.role = 'owner';
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 8133da79
