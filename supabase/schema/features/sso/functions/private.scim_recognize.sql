-- Ties the account that a provider has vouched for to the record with its address, unless it has its own. Returns the
-- record that decides, if there is one.
create or replace function private.scim_recognize(p_workspace_id uuid, p_user_id uuid, p_email text) returns private.scim_users
language plpgsql set search_path = '' as $$
declare
  v private.scim_users := private.scim_record_for(p_workspace_id, p_user_id, array[p_email]);
  v_deleted private.scim_users := (select u from private.scim_users u where workspace_id = p_workspace_id and user_id = p_user_id and is_deleted);
begin
  if v.id is null or v.user_id = p_user_id then
    return v;
  elsif v_deleted.id is not null and exists (select from private.sso_identities where workspace_id = p_workspace_id and user_id = v.user_id) then
    -- A leaver must not displace the colleague who has their address now.
    return v_deleted;
  end if;
  return private.scim_enforce(private.scim_tie(v, p_user_id));
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 56f9cb5b
