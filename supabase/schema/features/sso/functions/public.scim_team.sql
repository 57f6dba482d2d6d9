-- The team of a SCIM token. Each SCIM function starts from the token, so a mistake in TypeScript cannot
-- reach another team.
create or replace function public.scim_team(p_hash text) returns uuid
language plpgsql stable security definer set search_path = '' as $$
declare
  w public.workspaces := (select w from public.workspaces w join private.scim_tokens t on t.workspace_id = w.id where hash = p_hash);
begin
  if w.id is null then
    perform private.refuse(401, 'This token is not valid. An owner makes one on the team''s single sign-on page.');
  elsif w.suspended_at is not null then
    perform private.refuse(403, 'This team is suspended.');
  end if;
  return w.id;
end $$;
grant execute on function public.scim_team(text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 9957b9c8
