-- Refuses a caller whose own role is below the one that they would give or take away.
create or replace function private.require_rank(p_workspace_id uuid, p_role public.workspace_role) returns void
language plpgsql stable set search_path = '' as $$
begin
  if p_role is null then
    perform private.refuse(404, 'That member was not found.');
  elsif p_role > private.role_of(p_workspace_id, auth.uid()) then
    perform private.refuse(403, format('You need the %s role yourself to give it or take it away.', p_role));
  end if;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: cf7a6944
