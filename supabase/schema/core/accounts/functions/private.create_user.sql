-- Creates an account with its personal workspace, or refuses an address that has one.
create or replace function private.create_user(p_email text, p_name text) returns uuid
language plpgsql set search_path = '' as $$
declare
  v_user_id uuid;
  v_workspace_id uuid;
begin
  insert into public.users (email, name) values (p_email, p_name) on conflict do nothing returning id into v_user_id;
  if not found then
    perform private.refuse(409, 'This address already has an account. Sign in instead.');
  end if;
  insert into public.workspaces (name, personal_user_id) values ('Personal', v_user_id) returning id into v_workspace_id;
  insert into public.memberships (workspace_id, user_id, role) values (v_workspace_id, v_user_id, 'owner');
  perform private.audit_user(v_user_id, 'account.created');
  return v_user_id;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: a4d027dd
