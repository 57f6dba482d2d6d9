-- A trigger that ties each new member to their record, and refuses a change by hand to what the directory decides.
create or replace function private.scim_govern_member() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  m public.memberships := coalesce(new, old);
  v_role text := case when m.role <> old.role and m.defined_role = old.defined_role then m.role::text else coalesce(m.defined_role, m.role::text) end;
  v private.scim_users;
begin
  if current_setting('app.by_directory', true) = 'on' or not exists (select from private.scim_users where workspace_id = m.workspace_id) then
    return m;
  elsif tg_op = 'INSERT' then
    v := private.scim_record_for(m.workspace_id, m.user_id, array(select email from public.users where id = m.user_id));
    if v.id is not null then
      perform private.scim_require_open(v, m.user_id);
      perform private.scim_tie(v, m.user_id);
      update private.scim_users set awaits_sign_in = false where id = v.id;
      m.defined_role := case when v_role = 'owner' then v_role else coalesce(v.role, v_role) end;
    end if;
    return m;
  end if;

  -- The join with workspaces finds nothing while the team is being deleted.
  select u.* into v from private.scim_users u join private.scim_tokens using (workspace_id) join public.workspaces w on w.id = workspace_id
  where workspace_id = m.workspace_id and user_id = m.user_id and active;
  if not found then
    return m;
  elsif tg_op = 'DELETE' and auth.uid() <> m.user_id then
    perform private.refuse(409, 'The team''s directory decides whether this person is a member. Deactivate them at the provider.');
  elsif tg_op = 'UPDATE' and old.role = 'owner' and v_role <> 'owner' then
    m.defined_role := coalesce(v.role, v_role);
  elsif tg_op = 'UPDATE' and v_role not in ('owner', v.role) then
    perform private.refuse(409, 'The team''s directory decides this person''s role. Change their groups at the provider.');
  end if;
  return m;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 91ee54a3
