-- Notes that a form has turned a sender away, and mails the team's admins about it at most once a day.
create or replace function private.report_full_form(p_form private.public_forms, p_reason text) returns void
language sql set search_path = '' as $$
  update private.public_forms set full_at = now() where id = p_form.id;
  select private.queue_mail('public_form_full', u.email,
    jsonb_build_object('workspace', p_form.workspace_id, 'table', private.shared_name(p_form.row_table), 'reason', p_reason))
  from public.count_hit('public_form_full:' || p_form.id, 86400) today, private.member_permissions m join public.users u on u.id = m.user_id
  where today.hits = 1 and m.workspace_id = p_form.workspace_id and m.permission = 'workspace:update';
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 083c15b1
