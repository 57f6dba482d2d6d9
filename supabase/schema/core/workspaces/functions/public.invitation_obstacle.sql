-- What stands between an invitation's reader and its team: 'suspended', 'provider', 'second_factor', or nothing.
create or replace function public.invitation_obstacle(p_token_hash text) returns text
language sql stable security definer set search_path = ''
return (
  select case when suspended_at is not null then 'suspended' when requires_provider then 'provider' when requires_second_factor then 'second_factor' end
  from private.invitation_tokens t join public.invitations i on i.id = t.invitation_id join public.workspaces w on w.id = i.workspace_id
  where t.hash = p_token_hash and i.expires_at > now());
grant execute on function public.invitation_obstacle(text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 5c6762d2
