-- Takes an address that has passed to a record's person from an account that only the provider ever opened. Otherwise its
-- new holder could open that account by a mailed link. A renamed colleague gets their present address. With p_from_leaver,
-- someone who has left gets one that reaches nobody.
create or replace function private.scim_free_address(v private.scim_users, p_email text, p_from_leaver boolean) returns void
language plpgsql set search_path = '' as $$
declare
  v_holder uuid := (select id from public.users where email = p_email and private.sso_is_only_way_in(v.workspace_id, id));
  v_next text := coalesce(
    (select address from private.scim_users u where workspace_id = v.workspace_id and user_id = v_holder and id <> v.id and not is_deleted
      and not exists (select from public.users where email = u.address)),
    (select user_id || '@left.invalid' from public.former_members where workspace_id = v.workspace_id and user_id = v_holder and p_from_leaver));
begin
  if v_next is not null then
    update public.users set email = v_next where id = v_holder;
    perform private.forget_links(v_holder);
    perform private.audit_user(v_holder, 'email.changed');
  end if;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: ec94a04c
