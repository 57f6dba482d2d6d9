-- A trigger for when a member loses the right to their webhooks: removed, given another role, gone of their own accord, or deleted.
create or replace function private.report_left_webhooks() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if exists (select from public.webhooks where workspace_id = old.workspace_id and maker_id = old.user_id)
    and 'webhooks:manage' = any (private.role_permissions(coalesce(old.defined_role, old.role::text)))
    and 'webhooks:manage' <> all (private.role_permissions(coalesce(new.defined_role, new.role::text))) then
    perform private.report_webhooks_of(old.workspace_id, array[old.user_id]);
  end if;
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 7f6cd27b
