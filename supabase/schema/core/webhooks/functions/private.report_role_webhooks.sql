-- A trigger for when a role loses the right to its members' webhooks.
create or replace function private.report_role_webhooks() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.report_webhooks_of(workspace_id, array_agg(user_id)) from public.memberships where defined_role = new.id group by workspace_id;
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 82a2a51c
