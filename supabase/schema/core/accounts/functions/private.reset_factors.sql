-- Removes every factor, linked provider and key, and admin rights. Tells the teams that require a
-- factor.
create or replace function private.reset_factors(p_user_id uuid) returns void
language sql set search_path = '' as $$
  delete from private.authenticators where user_id = p_user_id;
  delete from private.passkeys where user_id = p_user_id;
  delete from private.recovery_codes where user_id = p_user_id;
  -- Whoever held the factors may have left these behind.
  delete from private.identities where user_id = p_user_id;
  delete from public.api_keys where user_id = p_user_id;
  delete from private.email_tokens where user_id = p_user_id and purpose = 'take_back';
  -- The admin console must not follow a mailbox. `npm run admin` can grant it again.
  select private.audit_user(id, 'admin.revoked') from public.users where id = p_user_id and is_admin;
  update public.users set is_admin = false where id = p_user_id;

  -- The next factor may be someone else's, so the teams that rely on one are told.
  select private.audit_workspace(w.id, 'member.factors_reset', p_user_id, p_actor_id => null)
  from public.memberships m join public.workspaces w on w.id = m.workspace_id
  where m.user_id = p_user_id and w.requires_second_factor order by w.id;
  select private.queue_mail('member_factors_reset', admin.email, jsonb_build_object('workspace', w.id, 'userId', p_user_id))
  from public.memberships m
  join public.workspaces w on w.id = m.workspace_id and w.requires_second_factor
  join private.member_permissions a on a.workspace_id = w.id and a.user_id <> m.user_id
  join public.users admin on admin.id = a.user_id
  where m.user_id = p_user_id and a.permission = 'members:manage';
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 766b5eae
