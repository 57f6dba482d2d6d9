-- Deletes an inactive record, so that its person can be invited, and its address given to someone else.
create or replace function public.scim_forget_user(p_workspace_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.scim_users;
begin
  perform private.sso_require_owner(p_workspace_id);
  delete from private.scim_users where workspace_id = p_workspace_id and id = p_id and not active returning * into v;
  if not found then
    perform private.refuse(409, 'That record was reactivated or deleted after you opened this page. Reload to see which.');
  end if;
  perform private.scim_forget_subject(v);
  perform private.audit_workspace(p_workspace_id, 'scim.user_forgotten', v.user_id);
  delete from public.users where id = v.user_id and private.scim_is_unused(v);
end $$;
grant execute on function public.scim_forget_user(uuid, uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 8410131a
