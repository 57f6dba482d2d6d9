-- Creates a team, with the caller as its owner.
create or replace function public.create_workspace(p_name text) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_user();
  v_id uuid;
begin
  insert into public.workspaces (name) values (p_name) returning id into v_id;
  perform private.audit_workspace(v_id, 'workspace.created', v_id);
  insert into public.memberships (workspace_id, user_id, role) values (v_id, v_user_id, 'owner');
  return v_id;
end $$;
grant execute on function public.create_workspace(text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: cfc1123d
