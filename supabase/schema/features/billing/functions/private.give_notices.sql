-- Mails the owners once as a subscription comes to each notice. With no customer named, it looks at all of them.
create or replace function private.give_notices(p_customer_id text, p_by_mail boolean) returns void
language sql set search_path = '' as $$
  with changed as (
    update public.subscriptions s set notice = private.notice_for(s), noticed_at = now()
    where (p_customer_id is null or customer_id = p_customer_id) and notice is distinct from private.notice_for(s) returning *
  )
  select private.queue_mail('billing_notice', u.email, jsonb_build_object('workspace', c.workspace_id, 'notice', c.notice))
  from changed c join public.memberships m using (workspace_id) join public.users u on u.id = m.user_id
  where p_by_mail and c.notice is not null and m.role = 'owner';
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: d03f7a42
