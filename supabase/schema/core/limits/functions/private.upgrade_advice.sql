-- What the caller can do about a limit of the plan: p_advice for an owner, and whom to ask for anyone else.
create or replace function private.upgrade_advice(p_workspace_id uuid, p_advice text) returns text
language sql stable set search_path = ''
return case when auth.uid() is null or private.role_of(p_workspace_id, auth.uid()) = 'owner' then p_advice
  else 'Ask an owner of this workspace to upgrade.' end;

-- To change this, edit it and run `npm run db:function`. Leave this line: 6f0a47f4
