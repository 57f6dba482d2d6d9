-- With no id it adds one. p_changes holds only the columns that are to change.
create or replace function public.scim_save_user(p_hash text, p_changes jsonb, p_id uuid default null) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_workspace_id uuid := private.scim_begin_change(p_hash);
  was private.scim_users := (select u from private.scim_users u where workspace_id = v_workspace_id and id = p_id and not is_deleted);
  v private.scim_users := jsonb_populate_record(was, p_changes - '{id,workspace_id,address,user_id,made_account,role,awaits_sign_in}'::text[]);
begin
  v.address := coalesce((
    select given from unnest(array[lower(v.email), lower(v.user_name)]) given
    where given ~ '^[^@[:space:]]+@[^@]+$' and private.sso_holds(v_workspace_id, given) limit 1), was.address);
  if p_id is not null and was.id is null then
    perform private.refuse(404, 'That user was not found.');
  elsif v.address is null then
    perform private.refuse(422, 'Neither the userName nor the email is an address at one of this team''s verified domains.');
  elsif p_id is null then
    -- Someone who comes back takes up their old record's account.
    delete from private.scim_users where id = (
      select id from private.scim_users where workspace_id = v_workspace_id and is_deleted
        and (external_id = v.external_id or address = v.address and num_nulls(external_id, v.external_id) = 2)
      order by created_at desc limit 1)
    returning * into was;
    insert into private.scim_users (workspace_id, user_name, address, user_id, made_account, active)
    values (v_workspace_id, v.user_name, v.address, was.user_id, coalesce(was.made_account, false), coalesce(v.active, true))
    returning id, user_id, made_account, active, is_deleted into v.id, v.user_id, v.made_account, v.active, v.is_deleted;
  elsif was.awaits_sign_in and was.external_id <> v.external_id and not private.scim_is_unused(was) then
    -- A leaver's record has been given to someone else.
    perform private.scim_forget_subject(was);
    select null, false into v.user_id, v.made_account;
  end if;

  update private.scim_users set
    (user_name, external_id, email, display_name, given_name, family_name, manager, active, is_deleted, address, user_id, made_account, updated_at) =
    (v.user_name, v.external_id, v.email, v.display_name, v.given_name, v.family_name, v.manager, v.active, v.is_deleted, v.address, v.user_id, v.made_account, now())
  where id = v.id returning * into v;
  perform private.scim_move_subjects(was, v);
  delete from public.invitations where workspace_id = v_workspace_id and email = any (private.scim_names(was)) and email <> all (private.scim_names(v));
  v := private.scim_enforce(v);

  -- Only a new record admits, and only to an account that nobody has used. Any other joins by a sign-in or an invitation.
  if p_id is null and v.active and v.user_id is null and not exists (select from public.users where email = v.address) then
    update private.scim_users set made_account = true,
      user_id = private.create_user(address, left(coalesce(display_name, nullif(concat_ws(' ', given_name, family_name), ''), address), 100))
    where id = v.id returning * into v;
  end if;
  if p_id is null and v.active and private.scim_is_unused(v) then
    insert into public.memberships (workspace_id, user_id, defined_role) values (v_workspace_id, v.user_id, private.scim_default_role(v_workspace_id));
  end if;
  perform private.scim_free_address(v, v.address, false);

  delete from private.scim_members where member_id = v.id and v.is_deleted;
  perform private.audit_workspace(v_workspace_id, 'scim.user_' || case when p_id is null then 'added' when v.is_deleted then 'deleted'
    when v.active = was.active then 'changed' when v.active then 'reactivated' else 'deactivated' end, v.user_id);
  return to_jsonb(v);
exception when unique_violation then
  perform private.refuse(409, 'A user with this userName or address exists already.');
end $$;
grant execute on function public.scim_save_user(text, jsonb, uuid) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 2b241e0d
