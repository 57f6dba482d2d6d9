-- Refuses a role that this workspace does not have. Another workspace's gets the same words as a deleted one.
create or replace function private.require_role_exists(p_workspace_id uuid, p_role text) returns void
language plpgsql stable set search_path = '' as $$
begin
  if private.built_in_role(p_role) is null and not exists (
    select from private.role_definitions where id = p_role and p_workspace_id = coalesce(workspace_id, p_workspace_id)
  ) then
    -- The hint puts the message beside the form's field.
    raise exception using errcode = 'PT422', hint = 'field:role', message = 'There is no such role here, or no longer. Reload, then choose another.';
  end if;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: ee2c23a3
