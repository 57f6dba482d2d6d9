-- Tells those who manage a team's webhooks if any that is on was made by one of these people.
create or replace function private.report_webhooks_of(p_workspace_id uuid, p_user_ids uuid[]) returns void
language sql set search_path = '' as $$
  select private.queue_mail('webhooks_left', u.email, jsonb_build_object('workspace', w.id))
  from public.workspaces w join private.member_permissions m on m.workspace_id = w.id join public.users u on u.id = m.user_id
  where w.id = p_workspace_id and m.permission = 'webhooks:manage'
    and exists (select from public.webhooks where workspace_id = p_workspace_id and is_enabled and maker_id = any (p_user_ids));
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: a26a41b6
