-- With no id it adds one. p_changes holds only the columns that are to change.
create or replace function public.scim_save_user(p_hash text, p_changes jsonb, p_id uuid default null) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_workspace_id uuid := private.scim_begin_change(p_hash);
  was private.scim_users := (select u from private.scim_users u where workspace_id = v_workspace_id and id = p_id and not is_deleted);
  v private.scim_users := jsonb_populate_record(was, p_changes - '{id,workspace_id,address,user_id,made_account,role}'::text[]);
begin
  v.address := coalesce((
    select given from unnest(array[v.email, lower(v.user_name)]) given
    where given ~ '^[^@[:space:]]+@[^@]+$' and private.sso_holds(v_workspace_id, given) limit 1), was.address);
  if p_id is not null and was.id is null then
    perform private.refuse(404, 'That user was not found.');
  elsif v.address is null then
    perform private.refuse(422, 'Neither the userName nor the email is an address at one of this team''s verified domains.');
  elsif p_id is null then
    -- Someone who comes back takes up their old account.
    with gone as (delete from private.scim_users where workspace_id = v_workspace_id and address = v.address and is_deleted
      and external_id is not distinct from v.external_id returning *)
    insert into private.scim_users (workspace_id, user_name, address, user_id, made_account, active)
    select v_workspace_id, v.user_name, v.address, gone.user_id, coalesce(gone.made_account, false), coalesce(v.active, true)
    from (select) one left join gone on true limit 1
    returning id, workspace_id, user_id, made_account, active, is_deleted into v.id, v.workspace_id, v.user_id, v.made_account, v.active, v.is_deleted;
  end if;

  v := private.scim_follow(v);
  update private.scim_users u set (user_name, external_id, email, display_name, given_name, family_name, active, is_deleted, address, user_id, made_account, updated_at)
    = (v.user_name, v.external_id, v.email, v.display_name, v.given_name, v.family_name, v.active, v.is_deleted, v.address, v.user_id, v.made_account, now())
  where id = v.id returning * into v;
  delete from private.scim_members where member_id = v.id and v.is_deleted;
  perform private.audit_workspace(v_workspace_id, 'scim.user_' || case when p_id is null then 'added' when v.is_deleted then 'deleted'
    when v.active = was.active then 'changed' when v.active then 'reactivated' else 'deactivated' end, v.user_id);
  return to_jsonb(v);
exception when unique_violation then
  perform private.refuse(409, 'A user with this userName or address exists already.');
end $$;
grant execute on function public.scim_save_user(text, jsonb, uuid) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 1fc9e4a6
