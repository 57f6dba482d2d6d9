-- The invitation's link proves the address, as a sign-up link would.
create or replace function public.sign_up_by_invitation(p_token_hash text, p_name text, p_password_hash text)
returns table (user_id uuid, workspace_id uuid)
language plpgsql security definer set search_path = '' as $$
declare
  v public.invitations := private.spend_invitation(p_token_hash);
  v_user_id uuid := private.create_user(v.email, p_name);
begin
  insert into private.passwords values (v_user_id, p_password_hash);
  insert into public.memberships (workspace_id, user_id, role, defined_role)
  values (v.workspace_id, v_user_id, v.role, v.defined_role);
  return query select v_user_id, v.workspace_id;
end $$;
grant execute on function public.sign_up_by_invitation(text, text, text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: c54abd94
