-- Refuses a caller who may not give this role, take it away or change it.
create or replace function private.require_may_give(p_workspace_id uuid, p_role text) returns void
language plpgsql stable set search_path = '' as $$
begin
  if p_role is null then
    perform private.refuse(404, 'That member was not found.');
  end if;
  perform private.require_role_exists(p_workspace_id, p_role);
  if private.may_give(p_workspace_id, auth.uid(), p_role) then
    return;
  elsif private.built_in_role(p_role) is not null then
    perform private.refuse(403, format('You need the %s role yourself to give it or take it away.', p_role));
  end if;
  perform private.refuse(403, format('The role “%s” has the %s permission and you do not, so you cannot give it, change it or take it away.',
    private.role_name(p_role), min(name)))
  from unnest(private.role_permissions(p_role)) name
  where name <> all (private.role_permissions(private.member_role(p_workspace_id, auth.uid())));
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 50e0074f
