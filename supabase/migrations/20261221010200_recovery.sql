-- The one way to remove second factors without showing one: asked for from the mailbox, delayed, announced and cancellable.

-- An account's latest case. It stays for a while once it has stopped, so that a dispute can be seen and settled.
create table private.recoveries (
  user_id uuid primary key references public.users on delete cascade,
  -- The mailbox that claims the account.
  email text not null,
  asked_at timestamptz not null default now(),
  -- When it can be finished. Empty once it has been stopped.
  open_between tstzrange not null,
  -- Set once the mailbox and the holder of a factor have each had their say, and still disagree.
  is_contested boolean not null default false
);
alter table private.recoveries enable row level security;

create view private.live_recoveries with (security_invoker) as
select r.user_id, r.email, lower(r.open_between) as due_at
from private.recoveries r join public.users u on u.id = r.user_id and u.email = r.email
where upper(r.open_between) > now();

create function private.announce_recovery(p_user_id uuid, p_action text, p_data jsonb default '{}') returns void
language sql set search_path = '' as $$
  select private.audit_user(p_user_id, p_action);
  select private.queue_mail(replace(p_action, '.', '_'), email, p_data) from (
    select email from public.users where id = p_user_id
    union select email from private.former_addresses where user_id = p_user_id
  ) addresses;
$$;

create function private.call_admins(p_user_id uuid) returns void
language sql set search_path = '' as $$
  with raised as (update private.recoveries set is_contested = true where user_id = p_user_id and not is_contested returning user_id)
  select private.queue_mail('recovery_contested', email, jsonb_build_object('userId', p_user_id)) from raised, public.users where is_admin;
$$;

-- Where the recovery of a link's account stands. due_at is null until one is under way.
create function public.peek_recovery(p_token_hash text) returns table (email text, due_at timestamptz, is_due boolean)
language sql stable security definer set search_path = '' as $$
  select t.email, r.due_at, coalesce(r.due_at <= now(), false)
  from private.email_tokens t left join private.live_recoveries r using (user_id)
  where t.hash = p_token_hash and t.purpose = 'recover' and t.expires_at > now();
$$;
grant execute on function public.peek_recovery to service_role;

create function public.start_recovery(p_token_hash text, p_wait_seconds integer, p_open_seconds integer) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.email_tokens := private.spend_token(p_token_hash, 'recover');
  v_due_at timestamptz := now() + make_interval(secs => p_wait_seconds);
begin
  perform from public.users where id = v.user_id for no key update;
  if not private.has_factor(v.user_id) then
    perform private.refuse(409, 'This account has no second factor any more. Reset its password instead.');
  elsif exists (select from private.live_recoveries where user_id = v.user_id) then
    return;
  end if;

  -- Asking again after being stopped means that two people want this account.
  perform private.call_admins(user_id) from private.recoveries where user_id = v.user_id and isempty(open_between);
  insert into private.recoveries (user_id, email, open_between)
  values (v.user_id, v.email, tstzrange(v_due_at, v_due_at + make_interval(secs => p_open_seconds)))
  on conflict (user_id) do update set email = excluded.email, asked_at = now(), open_between = excluded.open_between;
  perform private.announce_recovery(v.user_id, 'recovery.started', jsonb_build_object('dueAt', v_due_at));
  perform graphile_worker.add_job('send_mail', run_at => v_due_at, job_key => 'recovery:' || v.user_id,
    payload => json_build_object('kind', 'recovery_ready', 'to', v.email, 'data', '{}'::json));
end $$;
grant execute on function public.start_recovery to service_role;

create function private.stop_recovery(p_user_id uuid) returns boolean
language plpgsql set search_path = '' as $$
begin
  perform from public.users where id = p_user_id for no key update;
  update private.recoveries set open_between = 'empty' where user_id = p_user_id and upper(open_between) > now();
  if not found then
    return false;
  end if;
  perform private.announce_recovery(p_user_id, 'recovery.cancelled');
  return true;
end $$;

-- A recovery is one mailbox's claim. It ends when the account leaves that mailbox, and does not resume on its return.
create function private.address_changed() returns trigger
language plpgsql set search_path = '' as $$
begin
  perform private.stop_recovery(new.id);
  return null;
end $$;
create trigger stop_recovery after update of email on public.users
  for each row when (old.email <> new.email) execute function private.address_changed();

-- The app checks a factor between the next two. A session will not do: whoever found a lost phone would have one.
create function public.find_recovering(p_email text) returns uuid
language sql stable security definer set search_path = ''
return (
  select user_id from private.live_recoveries r
  where email = p_email or exists (select from private.former_addresses where user_id = r.user_id and email = p_email)
  order by email = p_email desc limit 1
);
grant execute on function public.find_recovering to service_role;

create function public.cancel_recovery(p_user_id uuid) returns boolean
language sql security definer set search_path = ''
return private.stop_recovery(p_user_id);
grant execute on function public.cancel_recovery to service_role;

create function private.reset_factors(p_user_id uuid) returns void
language sql set search_path = '' as $$
  delete from private.authenticators where user_id = p_user_id;
  delete from private.passkeys where user_id = p_user_id;
  delete from private.recovery_codes where user_id = p_user_id;
  -- Whoever held the factors may have left these behind.
  delete from private.identities where user_id = p_user_id;
  delete from public.api_keys where user_id = p_user_id;
  delete from private.email_tokens where user_id = p_user_id and purpose = 'take_back';
  -- The admin console must not follow a mailbox. `npm run admin` can grant it again.
  select private.audit_user(id, 'admin.revoked') from public.users where id = p_user_id and is_admin;
  update public.users set is_admin = false where id = p_user_id;

  -- The next factor may be someone else's, so the teams that rely on one are told.
  select private.audit_workspace(w.id, 'member.factors_reset', p_user_id, p_actor_id => null)
  from public.memberships m join public.workspaces w on w.id = m.workspace_id
  where m.user_id = p_user_id and w.requires_second_factor order by w.id;
  select private.queue_mail('member_factors_reset', admin.email, jsonb_build_object('workspace', w.id, 'userId', p_user_id))
  from public.memberships m
  join public.workspaces w on w.id = m.workspace_id and w.requires_second_factor
  join public.memberships a on a.workspace_id = w.id and a.user_id <> m.user_id
  join public.users admin on admin.id = a.user_id
  where m.user_id = p_user_id and a.role >= (select least_role from private.permissions where name = 'members:manage');
$$;

create function public.finish_recovery(p_token_hash text, p_password_hash text, p_device_hash text) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v private.email_tokens := private.spend_token(p_token_hash, 'recover');
begin
  perform from public.users where id = v.user_id for no key update;
  update private.recoveries set open_between = 'empty' where user_id = v.user_id and email = v.email and open_between @> now();
  if not found then
    perform private.refuse(409, 'This recovery was cancelled, or its wait is not over. Reload to see where it stands.');
  end if;
  -- A contested case stays, so that an admin can still hear the other side.
  delete from private.recoveries where user_id = v.user_id and not is_contested;
  perform private.reset_factors(v.user_id);
  perform private.store_password(v.user_id, p_password_hash, 'password.reset', p_device_hash);
  perform private.announce_recovery(v.user_id, 'recovery.finished');
  return v.user_id;
end $$;
grant execute on function public.finish_recovery to service_role;

-- A factor outranks a mailbox: the address that an undo displaced can take the account back by showing one.
create function public.find_displaced(p_token_hash text) returns uuid
language sql stable security definer set search_path = ''
return (select user_id from private.email_tokens where hash = p_token_hash and purpose = 'take_back' and expires_at > now());
grant execute on function public.find_displaced to service_role;

create function public.take_account_back(p_token_hash text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.email_tokens := private.spend_token(p_token_hash, 'take_back');
  v_loser text := (select email from public.users where id = v.user_id for no key update);
begin
  if v_loser = v.email then
    perform private.refuse(409, 'The account has this address already. Reset its password to get in.');
  end if;
  perform private.hand_over(v.user_id, v.email, 'email.taken_back');
  insert into private.recoveries (user_id, email, open_between) values (v.user_id, v_loser, 'empty')
  on conflict (user_id) do update set email = excluded.email, asked_at = now();
  perform private.call_admins(v.user_id);
  perform private.queue_mail('address_taken_back', v_loser);
end $$;
grant execute on function public.take_account_back to service_role;

-- With no address, every case. With one, the accounts that have or had it, and that have something to settle.
create function public.admin_find_recoveries(p_text text, p_count integer, p_after uuid default null)
returns table (
  id uuid, name text, email text, former text[], asked_by text, asked_at timestamptz, due_at timestamptz, is_contested boolean,
  created_at timestamptz, factors_since timestamptz[]
) language sql stable security definer set search_path = '' as $$
  select private.require_admin();
  select u.id, u.name, u.email, f.former, r.email, r.asked_at, l.due_at, coalesce(r.is_contested, false), u.created_at,
    array(select confirmed_at from private.authenticators where user_id = u.id and confirmed_at is not null
      union all select created_at from private.passkeys where user_id = u.id order by 1)
  from (select user_id from private.recoveries union select user_id from private.former_addresses) c
  join public.users u on u.id = c.user_id
  left join private.recoveries r on r.user_id = u.id
  left join private.live_recoveries l on l.user_id = u.id,
  lateral (select array(select email from private.former_addresses where user_id = u.id order by left_at) as former) f
  where u.id > coalesce(p_after, '00000000-0000-0000-0000-000000000000')
    and case p_text when '' then r.user_id is not null else lower(p_text) = any (f.former || u.email) end
  order by u.id limit p_count;
$$;
grant execute on function public.admin_find_recoveries to authenticated;

-- Only an address that the account has had can be chosen, so an admin cannot give it to themselves.
create function public.admin_settle_recovery(p_id uuid, p_email text, p_remove_factors boolean) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_present text;
begin
  perform private.require_admin();
  select email into v_present from public.users where id = p_id and id <> auth.uid() for no key update;
  if not found then
    perform private.refuse(409, 'That is your own account, or one that no longer exists.');
  elsif not exists (
    select from private.recoveries where user_id = p_id union all select from private.former_addresses where user_id = p_id
  ) then
    perform private.refuse(409, 'This case has already been finished or settled.');
  elsif p_email <> v_present and not exists (select from private.former_addresses where user_id = p_id and email = p_email) then
    perform private.refuse(422, 'Choose an address that this account has had.');
  end if;

  delete from private.recoveries where user_id = p_id;
  perform private.announce_recovery(p_id, 'recovery.settled', jsonb_build_object('winner', p_email));
  if p_remove_factors then
    perform private.reset_factors(p_id);
  end if;
  delete from public.api_keys where user_id = p_id;
  perform private.hand_over(p_id, p_email, 'account.handed_over');
  -- The other side is left with nothing to try again with.
  delete from private.email_tokens where user_id = p_id;
  delete from private.former_addresses where user_id = p_id;
  update private.sign_ins set device_hash = null where user_id = p_id;
  perform private.audit_admin(case when p_remove_factors then 'recovery_granted' else 'recovery_refused' end, p_id::text);
end $$;
grant execute on function public.admin_settle_recovery to authenticated;

-- For the account's export.
create function public.recovery_history() returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object(
    'formerAddresses', array(select email from private.former_addresses where user_id = me order by left_at),
    'askedAt', (select asked_at from private.recoveries where user_id = me))
  from private.require_user() me;
$$;
grant execute on function public.recovery_history to authenticated;

create or replace function public.current_viewer() returns jsonb
language plpgsql security definer set search_path = '' set plan_cache_mode = force_generic_plan as $$
declare
  v_session private.unexpired_sessions;
begin
  select * into v_session from private.unexpired_sessions
  where id = (auth.jwt() ->> 'session_id')::uuid and user_id = auth.uid();
  if not found then
    return null;
  end if;

  -- At most one write a minute, so that reading pages stays a read.
  if v_session.last_seen_at < now() - interval '1 minute' then
    update public.sessions set last_seen_at = now(), address = private.request_header('x-client-address')
    where id = v_session.id;
  end if;

  return (
    select jsonb_build_object(
      'id', u.id, 'email', u.email, 'name', u.name, 'avatarId', u.avatar_id,
      'draftKey', case when is_whole then u.draft_key else encode(sha256((u.draft_key || v_session.only_workspace_id)::bytea), 'hex') end,
      'sessionId', v_session.id, 'pending', v_session.pending, 'method', v_session.method, 'onlyWorkspaceId', v_session.only_workspace_id,
      'isAdmin', is_whole and u.is_admin, 'assurance', v_session.assurance, 'confirmed', is_whole and private.is_confirmed_in(null, v_session),
      'recoveryDueAt', (select due_at from private.live_recoveries where user_id = u.id and is_whole),
      'lacksRecoveryCodes', is_whole and not exists (select from private.recovery_codes where user_id = u.id) and private.has_factor(u.id),
      'invitations', (
        select coalesce(jsonb_agg(i), '[]') from (
          select id, workspace, role, sender from private.good_invitations
          where email = u.email and is_whole and v_session.pending is null order by created_at limit 3) i
      ),
      'workspaces', (
        select coalesce(jsonb_agg(jsonb_build_object(
          'id', w.id, 'name', w.name, 'personal', w.personal_user_id is not null, 'role', m.role,
          'requiresSecondFactor', w.requires_second_factor, 'closed', closed, 'allowsApps', w.allows_apps,
          'requiresProvider', w.requires_provider, 'vouched', v_session.vouched ? w.id::text, 'confirmed', private.is_confirmed_in(w.id, v_session),
          'permissions', array(select name from private.permissions where least_role <= m.role and closed is null)
        ) order by w.personal_user_id is null, w.name collate "und-x-icu"), '[]')
        from public.memberships m join public.workspaces w on w.id = m.workspace_id,
        lateral (select case
          when w.suspended_at is not null then 'suspended'
          when w.requires_provider and private.lacks_provider(w, v_session) then 'provider'
          when w.requires_second_factor and v_session.assurance < 2 then 'second_factor'
        end as closed) why
        where m.user_id = u.id and v_session.pending is null and (is_whole or w.id = v_session.only_workspace_id)
      ))
    from public.users u, lateral (select v_session.only_workspace_id is null as is_whole) reach where u.id = v_session.user_id
  );
end $$;
