-- A membership that a directory governs is tied to one of its records, however the person joined. Triggers on
-- memberships and invitations keep that so, and not each way in.

alter table private.scim_users
  -- From a deactivation until a sign-in through the provider: the record may be someone else's by the time it is active again.
  add awaits_sign_in boolean not null default false,
  -- The id of their manager's record. It is kept only because Entra asks for it back.
  add manager text;
create index on private.scim_users (workspace_id, lower(user_name));
create index on private.sso_identities (workspace_id, lower(subject));

-- The addresses or names under which a provider may know a record's person.
create function private.scim_names(v private.scim_users) returns text[]
language sql immutable set search_path = ''
return array[v.address, lower(v.user_name)];

-- Whether only this team's provider has ever opened an account, so that its address is the directory's to give.
create function private.sso_is_only_way_in(p_workspace_id uuid, p_user_id uuid) returns boolean
language sql stable set search_path = ''
return not private.has_factor(p_user_id) and not exists (
  select from private.passwords where user_id = p_user_id
  union all select from private.identities where user_id = p_user_id
  union all select from public.sessions where user_id = p_user_id and only_workspace_id is null
  union all select from private.sign_ins where user_id = p_user_id and network not like '% for a team'
  union all select from public.memberships m join public.workspaces w on w.id = m.workspace_id
    where m.user_id = p_user_id and w.id <> p_workspace_id and w.personal_user_id is null);

-- Whether a record's account is one that the directory made and that nobody has signed in to.
create function private.scim_is_unused(v private.scim_users) returns boolean
language sql stable set search_path = ''
return v.made_account and v.user_id is not null and private.sso_is_only_way_in(v.workspace_id, v.user_id);

-- The record that decides about a person: their account's own, or else one with their address. A deleted one comes last.
create function private.scim_record_for(p_workspace_id uuid, p_user_id uuid, p_addresses text[]) returns private.scim_users
language plpgsql stable set search_path = '' as $$
begin
  return (
    select u from private.scim_users u where id in (
      select id from private.scim_users where workspace_id = p_workspace_id and user_id = p_user_id
      union all select id from private.scim_users where workspace_id = p_workspace_id and address = any (p_addresses)
      union all select id from private.scim_users where workspace_id = p_workspace_id and lower(user_name) = any (p_addresses))
    order by is_deleted, user_id is not distinct from p_user_id desc, address = any (p_addresses) desc, active desc limit 1);
end $$;

-- The members who go by a record's names and have no record of their own. Those whom the provider knows so come first.
create function private.scim_namesakes(v private.scim_users) returns setof uuid
language sql stable rows 1 set search_path = '' as $$
  select id from (
    select user_id as id, 1 as rank from private.sso_identities where workspace_id = v.workspace_id and email = any (private.scim_names(v))
    union all select user_id, 1 from private.sso_identities where workspace_id = v.workspace_id and lower(subject) = lower(v.external_id)
      and subject = v.external_id
    union all select id, 2 from public.users where email = any (private.scim_names(v))
  ) known
  where private.role_of(v.workspace_id, id) is not null
    and not exists (select from private.scim_users where workspace_id = v.workspace_id and user_id = known.id and not is_deleted)
  group by id order by min(rank), id;
$$;

-- Ends a person's membership, with its keys, and their invitations and sessions here. Their account and their work stay.
-- The trigger on memberships refuses this for the last owner.
create function private.scim_end_access(p_workspace_id uuid, p_user_id uuid) returns void
language plpgsql set search_path = '' as $$
declare
  v_flag text := coalesce(current_setting('app.by_directory', true), '');
begin
  perform set_config('app.by_directory', 'on', true);
  delete from public.memberships where workspace_id = p_workspace_id and user_id = p_user_id;
  delete from public.invitations where workspace_id = p_workspace_id and email = (select email from public.users where id = p_user_id);
  delete from public.sessions where only_workspace_id = p_workspace_id and user_id = p_user_id;
  update public.sessions set vouched = vouched - p_workspace_id::text where user_id = p_user_id;
  perform set_config('app.by_directory', v_flag, true);
end $$;

-- Ties a record to an account, and gives that its groups' role. The record's last account loses the team: it has one only.
create function private.scim_tie(v private.scim_users, p_user_id uuid) returns private.scim_users
language plpgsql set search_path = '' as $$
declare
  v_flag text := coalesce(current_setting('app.by_directory', true), '');
begin
  if v.user_id = p_user_id then
    return v;
  elsif private.role_of(v.workspace_id, v.user_id) = 'owner' then
    perform private.refuse(423, 'The directory''s record of this person is tied to an owner''s account.');
  end if;
  perform private.scim_end_access(v.workspace_id, v.user_id);
  delete from public.users where id = v.user_id and private.scim_is_unused(v);
  update private.scim_users set user_id = null where workspace_id = v.workspace_id and user_id = p_user_id;
  update private.scim_users set user_id = p_user_id, made_account = false where id = v.id returning * into v;
  perform set_config('app.by_directory', 'on', true);
  update public.memberships set role = v.role where workspace_id = v.workspace_id and user_id = p_user_id and role not in ('owner', v.role);
  perform set_config('app.by_directory', v_flag, true);
  return v;
end $$;

-- Brings the team's members in line with a stored record. It never admits anyone.
create function private.scim_enforce(v private.scim_users) returns private.scim_users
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

-- Where the provider's id for people is their address or user name, it changes hands with that name.
create function private.scim_move_subjects(was private.scim_users, v private.scim_users) returns void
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

-- Has the provider's next word about these names count as a stranger's, where a name is all that identifies the account.
create function private.scim_forget_subject(v private.scim_users) returns void
language sql set search_path = '' as $$
  delete from private.sso_identities where workspace_id = v.workspace_id and user_id = v.user_id and lower(subject) = any (private.scim_names(v));
$$;

-- Takes an address that has passed to a record's person from an account that only the provider ever opened. Otherwise its
-- new holder could open that account by a mailed link. A renamed colleague gets their present address. With p_from_leaver,
-- someone who has left gets one that reaches nobody.
create function private.scim_free_address(v private.scim_users, p_email text, p_from_leaver boolean) returns void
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

drop function private.scim_follow, private.scim_admit, private.scim_unclaimed_account;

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
    insert into public.memberships (workspace_id, user_id, role) values (v_workspace_id, v.user_id, private.scim_default_role(v_workspace_id));
  end if;
  perform private.scim_free_address(v, v.address, false);

  delete from private.scim_members where member_id = v.id and v.is_deleted;
  perform private.audit_workspace(v_workspace_id, 'scim.user_' || case when p_id is null then 'added' when v.is_deleted then 'deleted'
    when v.active = was.active then 'changed' when v.active then 'reactivated' else 'deactivated' end, v.user_id);
  return to_jsonb(v);
exception when unique_violation then
  perform private.refuse(409, 'A user with this userName or address exists already.');
end $$;

-- Ties the account that a provider has vouched for to the record with its address, unless it has its own. Returns the
-- record that decides, if there is one.
create function private.scim_recognize(p_workspace_id uuid, p_user_id uuid, p_email text) returns private.scim_users
language plpgsql set search_path = '' as $$
declare
  v private.scim_users := private.scim_record_for(p_workspace_id, p_user_id, array[p_email]);
  v_deleted private.scim_users := (select u from private.scim_users u where workspace_id = p_workspace_id and user_id = p_user_id and is_deleted);
begin
  if v.id is null or v.user_id = p_user_id then
    return v;
  elsif v_deleted.id is not null and exists (select from private.sso_identities where workspace_id = p_workspace_id and user_id = v.user_id) then
    -- A leaver must not displace the colleague who has their address now.
    return v_deleted;
  end if;
  return private.scim_enforce(private.scim_tie(v, p_user_id));
end $$;

-- Refuses to let someone in by hand, as by an invitation, where their record says otherwise.
create function private.scim_require_open(v private.scim_users, p_user_id uuid) returns void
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

-- A trigger that ties each new member to their record, and refuses a change by hand to what the directory decides.
create function private.scim_govern_member() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  m public.memberships := coalesce(new, old);
  v private.scim_users;
begin
  if current_setting('app.by_directory', true) = 'on' or not exists (select from private.scim_users where workspace_id = m.workspace_id) then
    return m;
  elsif tg_op = 'INSERT' then
    v := private.scim_record_for(m.workspace_id, m.user_id, array(select email from public.users where id = m.user_id));
    if v.id is not null then
      perform private.scim_require_open(v, m.user_id);
      perform private.scim_tie(v, m.user_id);
      update private.scim_users set awaits_sign_in = false where id = v.id;
      m.role := case when m.role = 'owner' then m.role else coalesce(v.role, m.role) end;
    end if;
    return m;
  end if;

  -- The join with workspaces finds nothing while the team is being deleted.
  select u.* into v from private.scim_users u join private.scim_tokens using (workspace_id) join public.workspaces w on w.id = workspace_id
  where workspace_id = m.workspace_id and user_id = m.user_id and active;
  if not found then
    return m;
  elsif tg_op = 'DELETE' and auth.uid() <> m.user_id then
    perform private.refuse(409, 'The team''s directory decides whether this person is a member. Deactivate them at the provider.');
  elsif tg_op = 'UPDATE' and old.role = 'owner' and m.role <> 'owner' then
    m.role := coalesce(v.role, m.role);
  elsif tg_op = 'UPDATE' and m.role not in ('owner', v.role) then
    perform private.refuse(409, 'The team''s directory decides this person''s role. Change their groups at the provider.');
  end if;
  return m;
end $$;

-- A trigger that refuses an invitation which could not be accepted, so that its sender hears why.
create function private.scim_govern_invitation() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := (select id from public.users where email = new.email);
begin
  perform private.scim_require_open(private.scim_record_for(new.workspace_id, v_user_id, array[new.email]), v_user_id);
  return new;
end $$;

-- The account that the team's present provider knows by this id. An id that is the address may come in any case.
create function private.sso_account_of(p_workspace_id uuid, p_subject text, p_email text) returns uuid
language sql stable set search_path = ''
return (
  select user_id from private.sso_identities i join private.sso_connections c using (workspace_id)
  where workspace_id = p_workspace_id and issuer = c.provider ->> 'issuer' and lower(subject) = lower(p_subject)
    and (subject = p_subject or lower(p_subject) = p_email)
  order by subject = p_subject desc limit 1);

-- It takes both the code, which went to the browser that brought the answer, and the cookie of the one that asked.
-- The outcome of a test is kept for its page.
create or replace function public.sso_take(p_workspace_id uuid, p_code_hash text, p_browser_hash text) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v private.sso_requests;
begin
  delete from private.sso_requests r using private.sso_connections c
  where r.workspace_id = p_workspace_id and code_hash = p_code_hash and browser_hash = p_browser_hash and r.expires_at > now()
    and c.workspace_id = r.workspace_id and c.version = r.version
  returning r.* into v;
  if not found then
    return null;
  elsif not v.arrival ? 'problem' and not private.sso_holds(p_workspace_id, v.arrival ->> 'email') then
    v.arrival := v.arrival || jsonb_build_object('status', 422, 'problem',
      format('The address is at %s, which is not one of this team''s verified domains.', split_part(v.arrival ->> 'email', '@', 2)));
  end if;
  if v.purpose = 'test' then
    update private.sso_connections set last_test = v.arrival || jsonb_build_object('at', now()),
      tested_at = case when v.arrival ? 'problem' then tested_at else now() end, needs_test = v.arrival ? 'problem'
    where workspace_id = p_workspace_id;
    perform private.audit_workspace(p_workspace_id, case when v.arrival ? 'problem' then 'sso.test_failed' else 'sso.test_passed' end,
      null, p_actor_id => (v.asked ->> 'tester')::uuid);
  end if;
  if v.purpose <> 'test' and not v.arrival ? 'problem' then
    -- Here, because a sign-in that is refused is rolled back, and it may be the first to show whose a deactivated record is.
    begin
      perform private.lock_team(p_workspace_id);
      perform private.scim_recognize(p_workspace_id, private.sso_account_of(p_workspace_id, v.arrival ->> 'subject', v.arrival ->> 'email'), v.arrival ->> 'email')
      where private.sso_account_of(p_workspace_id, v.arrival ->> 'subject', v.arrival ->> 'email') is not null;
    exception when sqlstate 'PT409' or sqlstate 'PT423' then
      -- An owner's membership is in the way, which the sign-in itself will report.
      null;
    end;
  end if;
  return jsonb_build_object('purpose', v.purpose, 'next', v.asked -> 'next', 'arrival', v.arrival);
end $$;

-- The account for someone whom the provider names for the first time: the one that the directory made for them, a new
-- one, or the one with their address if `p_own_id` says that their browser is signed in to it and asked to join.
create function private.sso_first_account(p_workspace_id uuid, p_email text, p_name text, p_own_id uuid) returns uuid
language plpgsql set search_path = '' as $$
declare
  v private.scim_users := private.scim_record_for(p_workspace_id, null, array[p_email]);
  v_holder uuid;
begin
  if not v.active then
    perform private.refuse(403, 'The team''s directory has deactivated this person.');
  elsif v.made_account and v.user_id is not null then
    update private.scim_users set made_account = false where id = v.id;
    return v.user_id;
  elsif v.active then
    perform private.scim_free_address(v, p_email, true);
  end if;

  v_holder := (select id from public.users where email = p_email);
  if v_holder is null then
    return private.create_user(p_email, p_name);
  elsif exists (select from private.scim_users where workspace_id = p_workspace_id and user_id = v_holder and id <> v.id and not is_deleted) then
    perform private.refuse(423, 'The address is still that of the account of someone else in the directory.');
  elsif v_holder = p_own_id then
    perform private.notify_user(v_holder, 'identity.linked', '{"method": "team_provider"}');
    return v_holder;
  elsif v.active and exists (select from public.former_members where workspace_id = p_workspace_id and user_id = v_holder) then
    perform private.refuse(423, 'The address is that of a former member''s account.');
  end if;
  perform private.refuse(409, 'The address has an account, which must sign in by itself once before it joins.');
end $$;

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
  insert into public.memberships (workspace_id, user_id, role)
  select p_workspace_id, v_user_id, c.default_role where private.role_of(p_workspace_id, v_user_id) is null;
  perform private.audit_workspace(p_workspace_id, 'sso.signed_in', null, p_actor_id => v_user_id);

  user_id := v_user_id;
  update public.sessions set id = gen_random_uuid(), vouched = vouched || jsonb_build_object(p_workspace_id, p_proved_at)
  where id = s.id and user_id = v_user_id and p_workspace_id = coalesce(only_workspace_id, p_workspace_id) returning id into session_id;
  return next;
end $$;

-- Deletes an inactive record, so that its person can be invited, and its address given to someone else.
create function public.scim_forget_user(p_workspace_id uuid, p_id uuid) returns void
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
grant execute on function public.scim_forget_user to authenticated;

-- For the members page: who is the directory's to remove, and whether it also gives their role. Empty unless the caller manages members.
create function public.scim_managed(p_workspace_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select coalesce(jsonb_object_agg(user_id, role is not null), '{}') from private.scim_users join private.scim_tokens using (workspace_id)
  where workspace_id = p_workspace_id and active and user_id is not null
    and p_workspace_id in (select private.workspaces_permitting('members:manage'));
$$;
grant execute on function public.scim_managed to authenticated;

-- What the directory cannot settle by itself: each kind of problem, with the record's address and the account's.
create function private.scim_unsettled(p_workspace_id uuid) returns table (kind text, record text, account text)
language sql stable set search_path = '' as $$
  with unmanaged as (
    select u.id, u.email, i.email as known_as from public.memberships m join public.users u on u.id = m.user_id
    left join private.sso_identities i using (workspace_id, user_id)
    where m.workspace_id = p_workspace_id
      and not exists (select from private.scim_users where workspace_id = p_workspace_id and user_id = u.id and active))
  select case when (v).id is null then 'unmanaged' when (v).active then 'second_account' else 'still_member' end, (v).address, email
  from (select email, known_as, private.scim_record_for(p_workspace_id, id, array[email, known_as]) as v from unmanaged offset 0) found
  where (v).id is not null or private.sso_holds(p_workspace_id, coalesce(known_as, email))
  union all
  select 'address_taken', r.address, other.address from private.scim_users r join public.users u on u.email = r.address
  join private.scim_users other on other.workspace_id = r.workspace_id and other.user_id = u.id and other.id <> r.id and not other.is_deleted
  where r.workspace_id = p_workspace_id and r.active;
$$;

-- All that the owner's page shows, in one call. It has no secret.
create or replace function public.sso_settings(p_workspace_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.require_permission(p_workspace_id, 'sso:manage');
  select jsonb_build_object(
    'isRequired', requires_provider,
    'isUnlocked', coalesce((private.plan_of(id)).limits #> '{_unlocks,sso,has}', 'true'),
    'domains', array(select to_jsonb(d) from private.sso_domains d where workspace_id = w.id order by name),
    'connection', (select to_jsonb(c) - 'secret' from private.sso_connections c where workspace_id = w.id),
    'guests', (select count(*) from public.memberships m join public.users u on u.id = m.user_id
      where workspace_id = w.id and not private.sso_holds(w.id, email)
        and not exists (select from private.sso_identities where workspace_id = w.id and user_id = u.id)),
    'unvouchedKeys', (select count(*) from public.api_keys where workspace_id = w.id and not is_vouched and expires_at > now()),
    'tokenMadeAt', (select created_at from private.scim_tokens where workspace_id = w.id),
    'people', (select count(*) from private.scim_users where workspace_id = w.id and active),
    'waiting', (select count(*) from private.scim_users where workspace_id = w.id and active and private.role_of(w.id, user_id) is null),
    'inactive', array(select jsonb_build_object('id', id, 'address', address, 'isDeleted', is_deleted)
      from private.scim_users where workspace_id = w.id and not active order by updated_at desc limit 200),
    'unsettled', array(select to_jsonb(problem) from private.scim_unsettled(w.id) problem
      where exists (select from private.scim_users where workspace_id = w.id) order by kind = 'unmanaged', account limit 50),
    'groups', array(select jsonb_build_object('id', id, 'name', display_name, 'role', role)
      from private.scim_groups where workspace_id = w.id order by role is null, display_name collate "und-x-icu" limit 500))
  from public.workspaces w where id = p_workspace_id;
$$;

-- Mends the records that are already wrong. What is left, scim_unsettled() shows to owners.
update private.scim_users u set user_id = null where exists (
  select from private.scim_users better where (better.workspace_id, better.user_id) = (u.workspace_id, u.user_id)
    and (not better.is_deleted, better.active, better.created_at, better.id) > (not u.is_deleted, u.active, u.created_at, u.id));
create unique index scim_user_account on private.scim_users (workspace_id, user_id);
update private.scim_users u set made_account = false
where made_account and exists (select from private.sso_identities where (workspace_id, user_id) = (u.workspace_id, u.user_id));

do $$
declare
  v_id uuid;
  v private.scim_users;
begin
  perform set_config('app.by_directory', 'on', true);
  -- Active records first, so that they have claimed their people before an inactive one ends its namesakes' access.
  for v_id in select id from private.scim_users order by is_deleted, active desc, created_at loop
    select * into v from private.scim_users where id = v_id;
    -- An owner is never removed unasked.
    continue when not v.active and exists (
      select from (select v.user_id union select private.scim_namesakes(v)) members (id) where private.role_of(v.workspace_id, id) = 'owner');
    begin
      perform private.scim_enforce(v);
      perform private.scim_move_subjects(v, v) where not v.is_deleted;
    exception when sqlstate 'PT423' then
      null;
    end;
  end loop;
  update private.scim_users set awaits_sign_in = true where not active;
  update public.memberships m set role = u.role from private.scim_users u
  where (u.workspace_id, u.user_id) = (m.workspace_id, m.user_id) and u.active and m.role not in ('owner', u.role);
  perform set_config('app.by_directory', '', true);
end $$;

create trigger directory before insert or update of role or delete on public.memberships for each row execute function private.scim_govern_member();
create trigger directory before insert on public.invitations for each row execute function private.scim_govern_invitation();
