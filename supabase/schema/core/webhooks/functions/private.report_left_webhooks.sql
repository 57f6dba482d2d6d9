-- However the maker lost the right to them: removed, demoted, gone of their own accord, or deleted.
create or replace function private.report_left_webhooks() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_least public.workspace_role := (select least_role from private.permissions where name = 'webhooks:manage');
begin
  if old.role >= v_least and (tg_op = 'DELETE' or new.role < v_least) and exists (
    select from public.webhooks where workspace_id = old.workspace_id and is_enabled and maker_id = old.user_id
  ) then
    perform private.queue_mail('webhooks_left', u.email, jsonb_build_object('workspace', w.id))
    from public.workspaces w join public.memberships m on m.workspace_id = w.id join public.users u on u.id = m.user_id
    where w.id = old.workspace_id and m.role >= v_least;
  end if;
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 67a13f9d
