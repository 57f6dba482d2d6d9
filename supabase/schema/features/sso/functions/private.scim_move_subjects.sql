-- Where the provider's id for people is their address or user name, it changes hands with that name.
create or replace function private.scim_move_subjects(was private.scim_users, v private.scim_users) returns void
language plpgsql set search_path = '' as $$
declare
  v_old text := (select lower(subject) from private.sso_identities where workspace_id = v.workspace_id and user_id = v.user_id);
  v_new text := case when v_old = lower(was.user_name) then v.user_name else v.address end;
begin
  delete from private.sso_identities i where workspace_id = v.workspace_id and lower(subject) = any (private.scim_names(v))
    and exists (select from private.scim_users where workspace_id = v.workspace_id and user_id = i.user_id and id <> v.id);
  if v_old = any (private.scim_names(was)) and v_old <> all (private.scim_names(v)) then
    -- They may have signed in under the new name before the directory said so, which made them a second account.
    if exists (select from private.sso_identities where workspace_id = v.workspace_id and lower(subject) = lower(v_new)) then
      delete from private.sso_identities where workspace_id = v.workspace_id and user_id = v.user_id;
    else
      update private.sso_identities set subject = v_new where workspace_id = v.workspace_id and user_id = v.user_id;
    end if;
  end if;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 678e9932
