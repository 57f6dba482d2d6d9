-- The record that decides about a person: their account's own, or else one with their address. A deleted one comes last.
create or replace function private.scim_record_for(p_workspace_id uuid, p_user_id uuid, p_addresses text[]) returns private.scim_users
language plpgsql stable set search_path = '' as $$
begin
  return (
    select u from private.scim_users u where id in (
      select id from private.scim_users where workspace_id = p_workspace_id and user_id = p_user_id
      union all select id from private.scim_users where workspace_id = p_workspace_id and address = any (p_addresses)
      union all select id from private.scim_users where workspace_id = p_workspace_id and lower(user_name) = any (p_addresses))
    order by is_deleted, user_id is not distinct from p_user_id desc, address = any (p_addresses) desc, active desc limit 1);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 1616f0cf
