-- Takes every permission `p_resource:…` away, from roles and from keys.
create or replace function private.retire_permissions(p_resource text) returns void
language sql set search_path = '' as $$
  delete from private.permissions where split_part(name, ':', 1) = p_resource;
  update private.role_definitions set permissions = array(select p from unnest(permissions) p where split_part(p, ':', 1) <> p_resource)
  where exists (select from unnest(permissions) p where split_part(p, ':', 1) = p_resource);
  update public.api_keys set scopes = array(select s from unnest(scopes) s where split_part(s, ':', 1) <> p_resource)
  where exists (select from unnest(scopes) s where split_part(s, ':', 1) = p_resource);
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: eddc676c
