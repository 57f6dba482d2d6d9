-- Refuses to let someone in by hand, as by an invitation, where their record says otherwise.
create or replace function private.scim_require_open(v private.scim_users, p_user_id uuid) returns void
language plpgsql stable set search_path = '' as $$
begin
  if not v.active then
    perform private.refuse(409, 'The team''s directory decides who is a member, and has deactivated this person. '
      'Reactivate them at the provider, or have an owner delete their record under Single sign-on.');
  elsif v.awaits_sign_in and exists (select from private.sso_connections where workspace_id = v.workspace_id and tested_at is not null) then
    perform private.refuse(409, 'The team''s directory has reactivated this person, who joins again by signing in with SSO.');
  elsif v.user_id is distinct from p_user_id and private.role_of(v.workspace_id, v.user_id) is not null and not private.scim_is_unused(v) then
    perform private.refuse(409, 'The team''s directory has this person as a member already, under another address.');
  end if;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: b6172d1f
