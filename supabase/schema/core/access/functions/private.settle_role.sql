-- A trigger that keeps `role` and `defined_role` in step. To give any role, write it to `defined_role`: a built-in one
-- moves to `role`. A change to `role` alone ends a defined role.
create or replace function private.settle_role() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if new.role <> old.role and new.defined_role = old.defined_role then
    new.defined_role := null;
  elsif new.defined_role is not null then
    perform private.require_role_exists(new.workspace_id, new.defined_role);
    new.role := coalesce(private.built_in_role(new.defined_role), enum_first(new.role));
    new.defined_role := nullif(new.defined_role, new.role::text);
  end if;
  return new;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 2be50708
