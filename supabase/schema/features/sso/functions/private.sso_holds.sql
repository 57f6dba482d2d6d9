-- Whether an address is at one of the team's verified domains.
create or replace function private.sso_holds(p_workspace_id uuid, p_email text) returns boolean
language sql stable set search_path = ''
return exists (
  select from private.sso_domains where workspace_id = p_workspace_id and verified_at is not null and name = split_part(p_email, '@', 2));

-- To change this, edit it and run `npm run db:function`. Leave this line: 184e0ff7
