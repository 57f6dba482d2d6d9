-- Refuses a caller who holds neither a permission nor any part of it. Returns whether they hold the whole.
create or replace function private.require_part_of(p_workspace_id uuid, p_permission text) returns boolean
language plpgsql stable set search_path = '' as $$
declare
  v_held text := p_permission;
begin
  if p_workspace_id not in (select private.workspaces_permitting(p_permission)) then
    v_held := coalesce((select name from private.permission_parts
      where whole = p_permission and p_workspace_id in (select private.workspaces_permitting(name)) limit 1), p_permission);
  end if;
  perform private.require_permission(p_workspace_id, v_held);
  return v_held = p_permission;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 6ffbe4e3
