-- Makes changes to a team wait for each other, so each is judged on the roles that the last one left.
create or replace function private.lock_team(p_workspace_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  perform from public.workspaces where id = p_workspace_id and personal_user_id is null for no key update;
  if not found and exists (select from public.workspaces where id = p_workspace_id and personal_user_id = auth.uid()) then
    perform private.refuse(409, 'A personal workspace is yours alone, and lasts as long as your account.');
  end if;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: acd6fc98
