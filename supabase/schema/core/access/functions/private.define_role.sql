-- For a migration: gives every workspace a role, or replaces all of that role's permissions.
create or replace function private.define_role(p_id text, p_name text, p_permissions text[]) returns void
language plpgsql set search_path = '' as $$
begin
  if private.built_in_role(p_id) is not null then
    raise exception '"%" is a built-in role.', p_id;
  end if;
  insert into private.role_definitions as r (id, name, permissions) values (p_id, p_name, private.complete_permissions(p_permissions))
  on conflict (id) do update set name = excluded.name, permissions = excluded.permissions, version = r.version + 1;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 00016922
