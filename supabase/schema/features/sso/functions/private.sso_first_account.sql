-- The account for someone whom the provider names for the first time: the one that the directory made for them, a new
-- one, or the one with their address if `p_own_id` says that their browser is signed in to it and asked to join.
create or replace function private.sso_first_account(p_workspace_id uuid, p_email text, p_name text, p_own_id uuid) returns uuid
language plpgsql set search_path = '' as $$
declare
  v private.scim_users := private.scim_record_for(p_workspace_id, null, array[p_email]);
  v_holder uuid;
begin
  if not v.active then
    perform private.refuse(403, 'The team''s directory has deactivated this person.');
  elsif v.made_account and v.user_id is not null then
    update private.scim_users set made_account = false where id = v.id;
    return v.user_id;
  elsif v.active then
    perform private.scim_free_address(v, p_email, true);
  end if;

  v_holder := (select id from public.users where email = p_email);
  if v_holder is null then
    return private.create_user(p_email, p_name);
  elsif exists (select from private.scim_users where workspace_id = p_workspace_id and user_id = v_holder and id <> v.id and not is_deleted) then
    perform private.refuse(423, 'The address is still that of the account of someone else in the directory.');
  elsif v_holder = p_own_id then
    perform private.notify_user(v_holder, 'identity.linked', '{"method": "team_provider"}');
    return v_holder;
  elsif v.active and exists (select from public.former_members where workspace_id = p_workspace_id and user_id = v_holder) then
    perform private.refuse(423, 'The address is that of a former member''s account.');
  end if;
  perform private.refuse(409, 'The address has an account, which must sign in by itself once before it joins.');
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 63026086
