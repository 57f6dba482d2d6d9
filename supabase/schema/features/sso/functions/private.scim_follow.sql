-- Makes the team's members follow one record. Their keys go with a membership; their account and their work do not.
create or replace function private.scim_follow(v private.scim_users) returns private.scim_users
language plpgsql set search_path = '' as $$
begin
  if v.user_id is null then
    v.made_account := false;
    -- An address can pass to a new colleague, so an account that another record has held is not taken.
    select id into v.user_id from (
      select user_id as id from private.sso_identities where workspace_id = v.workspace_id and email in (v.address, lower(v.user_name))
      union all
      select id from public.users where email in (v.address, lower(v.user_name)) and private.role_of(v.workspace_id, id) is not null
    ) known where not exists (select from private.scim_users where workspace_id = v.workspace_id and user_id = known.id) limit 1;
  end if;
  -- An account that exists, and is no member, joins only after its own sign-in.
  if v.active and v.user_id is null and not exists (select from public.users where email = v.address) then
    v.user_id := private.create_user(v.address, left(coalesce(v.display_name, nullif(concat_ws(' ', v.given_name, v.family_name), ''), v.address), 100));
    v.made_account := true;
  end if;
  if v.active and v.user_id is not null then
    insert into public.memberships (workspace_id, user_id, role)
    values (v.workspace_id, v.user_id, coalesce(v.role, private.scim_default_role(v.workspace_id))) on conflict do nothing;
  elsif not v.active then
    -- The trigger on memberships refuses this for the last owner.
    delete from public.memberships where workspace_id = v.workspace_id and user_id = v.user_id;
    delete from public.invitations where workspace_id = v.workspace_id and email in (v.address, (select email from public.users where id = v.user_id));
    delete from public.sessions where only_workspace_id = v.workspace_id and user_id = v.user_id;
    update public.sessions set vouched = vouched - v.workspace_id::text where user_id = v.user_id;
  end if;
  return v;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: ab493ece
