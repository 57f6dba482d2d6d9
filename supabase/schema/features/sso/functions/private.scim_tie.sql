-- Ties a record to an account, and gives that its groups' role. The record's last account loses the team: it has one only.
create or replace function private.scim_tie(v private.scim_users, p_user_id uuid) returns private.scim_users
language plpgsql set search_path = '' as $$
declare
  v_flag text := coalesce(current_setting('app.by_directory', true), '');
begin
  if v.user_id = p_user_id then
    return v;
  elsif private.role_of(v.workspace_id, v.user_id) = 'owner' then
    perform private.refuse(423, 'The directory''s record of this person is tied to an owner''s account.');
  end if;
  perform private.scim_end_access(v.workspace_id, v.user_id);
  delete from public.users where id = v.user_id and private.scim_is_unused(v);
  update private.scim_users set user_id = null where workspace_id = v.workspace_id and user_id = p_user_id;
  update private.scim_users set user_id = p_user_id, made_account = false where id = v.id returning * into v;
  perform set_config('app.by_directory', 'on', true);
  update public.memberships set role = role, defined_role = v.role
  where workspace_id = v.workspace_id and user_id = p_user_id and coalesce(defined_role, role::text) not in ('owner', v.role);
  perform set_config('app.by_directory', v_flag, true);
  return v;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: d62a71c1
