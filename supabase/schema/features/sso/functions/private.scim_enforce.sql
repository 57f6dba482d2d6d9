-- Brings the team's members in line with a stored record. It never admits anyone.
create or replace function private.scim_enforce(v private.scim_users) returns private.scim_users
language plpgsql set search_path = '' as $$
declare
  v_namesake uuid := (select * from private.scim_namesakes(v) limit 1);
begin
  if v_namesake is not null and (v.user_id is null or private.scim_is_unused(v)) then
    v := private.scim_tie(v, v_namesake);
  end if;
  if not v.active then
    -- A namesake may be the same person's second account. A deactivation that left it would be no deactivation.
    perform private.scim_end_access(v.workspace_id, id) from (select v.user_id union select private.scim_namesakes(v)) ended (id);
    delete from public.invitations where workspace_id = v.workspace_id and email = any (private.scim_names(v));
    update private.scim_users set awaits_sign_in = true, made_account = private.scim_is_unused(v) where id = v.id returning * into v;
  end if;
  return v;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 1ac16cbc
