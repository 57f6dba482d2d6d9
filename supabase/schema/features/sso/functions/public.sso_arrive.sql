-- Finds or makes the account of someone whom the provider has vouched for, and sees that they are a member.
-- If this browser is in that account already, its session is vouched for, under a new id. Otherwise session_id is null.
create or replace function public.sso_arrive(
  p_workspace_id uuid, p_subject text, p_email text, p_name text, p_may_link boolean, p_session_id uuid default null,
  p_proved_at timestamptz default 'epoch'
) returns table (user_id uuid, session_id uuid)
language plpgsql security definer set search_path = '' as $$
#variable_conflict use_column
declare
  c private.sso_connections := (select c from private.sso_connections c where workspace_id = p_workspace_id and tested_at is not null);
  s private.unexpired_sessions := (select s from private.unexpired_sessions s where id = p_session_id and pending is null);
  v_user_id uuid;
  v private.scim_users;
begin
  perform private.lock_team(p_workspace_id);
  if c.provider is null or not private.sso_holds(p_workspace_id, p_email) then
    perform private.refuse(422, 'The address is not at one of this team''s verified domains.');
  end if;

  v_user_id := private.sso_account_of(p_workspace_id, p_subject, p_email);
  if v_user_id is null then
    v_user_id := private.sso_first_account(p_workspace_id, p_email, p_name, case when p_may_link and s.only_workspace_id is null then s.user_id end);
    perform private.audit_workspace(p_workspace_id, 'sso.linked', v_user_id, p_actor_id => v_user_id);
  end if;
  insert into private.sso_identities values (p_workspace_id, c.provider ->> 'issuer', p_subject, v_user_id, p_email)
  on conflict (user_id, workspace_id) do update set issuer = excluded.issuer, subject = excluded.subject, email = p_email;

  if exists (select from public.users where id = v_user_id and suspended_at is not null) then
    perform private.refuse(403, 'This account is suspended.');
  elsif s.user_id <> v_user_id and s.only_workspace_id is null then
    perform private.refuse(412, 'The provider vouched for someone other than the account that the browser is signed in to.');
  end if;
  v := private.scim_recognize(p_workspace_id, v_user_id, p_email);
  if not v.active then
    perform private.refuse(403, 'The team''s directory has deactivated this person.');
  end if;
  update private.scim_users set awaits_sign_in = false where id = v.id and awaits_sign_in;
  -- A leaver whose address went to someone else has come back under another.
  update public.users set email = p_email
  where id = v_user_id and email = id || '@left.invalid' and not exists (select from public.users where email = p_email);
  insert into public.memberships (workspace_id, user_id, defined_role)
  select p_workspace_id, v_user_id, c.default_role where private.role_of(p_workspace_id, v_user_id) is null;
  perform private.audit_workspace(p_workspace_id, 'sso.signed_in', null, p_actor_id => v_user_id);

  user_id := v_user_id;
  update public.sessions set id = gen_random_uuid(), vouched = vouched || jsonb_build_object(p_workspace_id, p_proved_at)
  where id = s.id and user_id = v_user_id and p_workspace_id = coalesce(only_workspace_id, p_workspace_id) returning id into session_id;
  return next;
end $$;
grant execute on function public.sso_arrive(uuid, text, text, text, boolean, uuid, timestamp with time zone) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4b692d43
