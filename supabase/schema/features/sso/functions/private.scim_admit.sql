-- Refuses someone whom the directory has deactivated. Otherwise gives the role of their groups, if any.
create or replace function private.scim_admit(p_workspace_id uuid, p_user_id uuid, p_email text) returns public.workspace_role
language plpgsql set search_path = '' as $$
declare
  v private.scim_users;
begin
  select * into v from private.scim_users where workspace_id = p_workspace_id and (user_id = p_user_id or p_email in (address, lower(user_name)))
  -- Their own record decides, unless it was deleted and another has their address now.
  order by user_id is not distinct from p_user_id and not is_deleted desc, active desc limit 1;
  if not v.active then
    perform private.refuse(403, 'The team''s directory has deactivated this person.');
  end if;
  update private.scim_users set user_id = p_user_id where id = v.id and user_id is null;
  return v.role;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4b611585
