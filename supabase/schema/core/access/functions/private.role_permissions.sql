-- All that a role holds, as private.member_permissions has it for a member.
create or replace function private.role_permissions(p_role text) returns text[]
language plpgsql stable set search_path = '' as $$
declare
  v_listed text[] := (select permissions from private.role_definitions where id = p_role);
  v_built_in public.workspace_role := case when v_listed is null then private.built_in_role(p_role) end;
begin
  return array(
    select name from private.all_permissions
    where case when v_listed is null then v_built_in >= least_role else name = 'workspace:read' or given_by && v_listed end
    order by name collate "C");
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 2f1ff250
