-- Marks a group's members as needing their role worked out again.
create or replace function private.scim_mark_stale(p_group_id uuid) returns void
language sql set search_path = '' as $$
  update private.scim_users set is_stale = true where id in (select member_id from private.scim_members where group_id = p_group_id);
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 243fcfc6
