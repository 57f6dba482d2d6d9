-- A team's domains and its connection to a provider. The tables are private: owners use the functions, and so do the
-- routes that a provider sends people to.
insert into private.permissions values ('sso:manage', 'owner');

create table private.sso_domains (
  id uuid primary key default gen_random_uuid(),
  workspace_id uuid not null references public.workspaces on delete cascade,
  name text not null check (name = lower(name) and length(name) <= 253),
  -- It is published in DNS, so it is no secret.
  token text not null default replace(gen_random_uuid()::text, '-', ''),
  verified_at timestamptz,
  -- Since when DNS has said that the record is not there.
  missing_since timestamptz,
  unique (workspace_id, name)
);
create unique index on private.sso_domains (name) where verified_at is not null;
alter table private.sso_domains enable row level security;

create table private.sso_connections (
  workspace_id uuid primary key references public.workspaces on delete cascade,
  -- As Provider in lib/sso/provider.ts.
  provider jsonb not null,
  secret text,
  default_role public.workspace_role not null default 'viewer' check (default_role <> 'owner'),
  version integer not null default 1,
  tested_at timestamptz,
  last_test jsonb,
  -- When its last certificate expires, and how many days before that the owners were last told.
  expires_at timestamptz,
  warned_days integer
);
alter table private.sso_connections enable row level security;

-- A subject is unique only within its issuer.
create table private.sso_identities (
  workspace_id uuid not null references public.workspaces on delete cascade,
  issuer text not null,
  subject text not null,
  user_id uuid not null references public.users on delete cascade,
  -- As the provider last gave it. The directory finds its people by this, whatever their account's address is now.
  email text not null,
  primary key (workspace_id, issuer, subject),
  unique (user_id, workspace_id)
);
create index on private.sso_identities (workspace_id, email);
alter table private.sso_identities enable row level security;

-- A sign-in that is away at the provider. It is answered once, and then finished once, by the browser that began it.
create table private.sso_requests (
  id text primary key,
  workspace_id uuid not null references public.workspaces on delete cascade,
  -- 'link' is a sign-in that its person asked for with our form, so it may join the account that they are in.
  purpose text not null check (purpose in ('sign_in', 'link', 'test')),
  browser_hash text not null,
  -- As Asked in lib/sso/provider.ts.
  asked jsonb not null,
  version integer not null,
  is_answered boolean not null default false,
  code_hash text unique,
  arrival jsonb,
  expires_at timestamptz not null default now() + interval '10 minutes'
);
create index on private.sso_requests (workspace_id);
alter table private.sso_requests enable row level security;

create function private.sso_require_owner(p_workspace_id uuid) returns void
language sql set search_path = '' as $$
  select private.lock_team(p_workspace_id);
  select private.require_permission(p_workspace_id, 'sso:manage');
  select private.require_recent_auth();
$$;

-- Only setting up needs the plan. When one lapses, people still sign in, and the team stays as closed as it was.
create function private.sso_require_plan(p_workspace_id uuid) returns void
language sql set search_path = '' as $$
  select public.require_unlock(p_workspace_id, 'sso') where (private.plan_of(p_workspace_id)).limits #> '{_unlocks,sso}' is not null;
$$;

create function private.sso_holds(p_workspace_id uuid, p_email text) returns boolean
language sql stable set search_path = ''
return exists (
  select from private.sso_domains where workspace_id = p_workspace_id and verified_at is not null and name = split_part(p_email, '@', 2));

create function private.sso_mail_owners(p_workspace_id uuid, p_kind text, p_data jsonb default '{}') returns void
language sql set search_path = '' as $$
  select private.queue_mail(p_kind, u.email, p_data || jsonb_build_object('workspace', p_workspace_id))
  from public.memberships m join public.users u on u.id = m.user_id where m.workspace_id = p_workspace_id and m.role = 'owner';
$$;

create function private.sso_refuse_if_required(p_workspace_id uuid, p_what text) returns void
language sql set search_path = '' as $$
  select private.refuse(409, format('This team requires single sign-on. Stop requiring it before you %s.', p_what))
  from public.workspaces where id = p_workspace_id and requires_provider;
$$;

create function public.sso_add_domain(p_workspace_id uuid, p_name text) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.sso_require_owner(p_workspace_id);
  perform private.sso_require_plan(p_workspace_id);
  if (select count(*) from private.sso_domains where workspace_id = p_workspace_id) >= 50 then
    perform private.refuse(409, 'A team can have at most 50 domains.');
  end if;
  insert into private.sso_domains (workspace_id, name) values (p_workspace_id, p_name) on conflict do nothing;
  if not found then
    perform private.refuse(409, 'That domain is already in the list.');
  end if;
  perform private.audit_workspace(p_workspace_id, 'sso.domain_added', null, jsonb_build_object('name', p_name));
end $$;
grant execute on function public.sso_add_domain to authenticated;

-- Only the server can look at DNS, so no user may call this.
create function public.sso_verify_domain(p_id uuid, p_actor_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.sso_domains;
begin
  update private.sso_domains set verified_at = now(), missing_since = null where id = p_id returning * into v;
  perform private.audit_workspace(v.workspace_id, 'sso.domain_verified', null, jsonb_build_object('name', v.name), p_actor_id);
exception when unique_violation then
  perform private.refuse(409, 'Another team holds this domain. Have it remove the domain, or delete its record from DNS and try again in a week.');
end $$;
grant execute on function public.sso_verify_domain to service_role;

create function public.sso_remove_domain(p_workspace_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.sso_domains;
begin
  perform private.sso_require_owner(p_workspace_id);
  delete from private.sso_domains where workspace_id = p_workspace_id and id = p_id returning * into v;
  if not found then
    perform private.refuse(404, 'That domain was not found.');
  elsif v.verified_at is not null and not exists (select from private.sso_domains where workspace_id = p_workspace_id and verified_at is not null) then
    perform private.sso_refuse_if_required(p_workspace_id, 'remove its last domain');
  end if;
  perform private.audit_workspace(p_workspace_id, 'sso.domain_removed', null, jsonb_build_object('name', v.name));
end $$;
grant execute on function public.sso_remove_domain to authenticated;

-- What a provider vouched for counts for nothing once it is replaced or removed.
create function private.sso_forget_provider(p_workspace_id uuid) returns void
language sql set search_path = '' as $$
  delete from public.sessions where only_workspace_id = p_workspace_id;
  update public.sessions set vouched = vouched - p_workspace_id::text
  where user_id in (select user_id from private.sso_identities where workspace_id = p_workspace_id);
  update public.api_keys set is_vouched = false where workspace_id = p_workspace_id and is_vouched;
$$;

-- p_version is that of the connection which the page showed, or 0 for none. Without p_secret, the stored one stays.
create function public.sso_save_connection(
  p_workspace_id uuid, p_version integer, p_provider jsonb, p_secret text default null, p_expires_at timestamptz default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.sso_connections;
  v_is_same boolean;
begin
  perform private.sso_require_owner(p_workspace_id);
  select * into v from private.sso_connections where workspace_id = p_workspace_id;
  v_is_same := coalesce((v.provider -> 'protocol', v.provider -> 'issuer') = (p_provider -> 'protocol', p_provider -> 'issuer'), false);
  if coalesce(v.version, 0) <> p_version then
    perform private.refuse(409, 'The connection was changed after you opened this page. Reload to see it.');
  elsif not v_is_same then
    perform private.sso_require_plan(p_workspace_id);
    perform private.sso_refuse_if_required(p_workspace_id, 'change to another provider');
    perform private.sso_forget_provider(p_workspace_id);
  end if;
  insert into private.sso_connections as c (workspace_id, provider, secret, expires_at) values (p_workspace_id, p_provider, p_secret, p_expires_at)
  on conflict (workspace_id) do update set provider = p_provider, version = c.version + 1, expires_at = p_expires_at, warned_days = null,
    secret = coalesce(p_secret, case when v_is_same then c.secret end),
    tested_at = case when v_is_same then c.tested_at end, last_test = case when v_is_same then c.last_test end;
  perform private.audit_workspace(p_workspace_id, 'sso.connection_saved', null, jsonb_build_object('name', p_provider -> 'issuer'));
end $$;
grant execute on function public.sso_save_connection to authenticated;

create function public.sso_remove_connection(p_workspace_id uuid, p_version integer) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.sso_require_owner(p_workspace_id);
  perform private.sso_refuse_if_required(p_workspace_id, 'remove the connection');
  delete from private.sso_connections where workspace_id = p_workspace_id and version = p_version;
  if not found then
    perform private.refuse(409, 'The connection was changed after you opened this page. Reload to see it.');
  end if;
  perform private.sso_forget_provider(p_workspace_id);
  perform private.audit_workspace(p_workspace_id, 'sso.connection_removed', null);
end $$;
grant execute on function public.sso_remove_connection to authenticated;

create function public.sso_set_role(p_workspace_id uuid, p_role public.workspace_role) returns void
language sql security definer set search_path = '' as $$
  select private.sso_require_owner(p_workspace_id);
  with changed as (update private.sso_connections set default_role = p_role where workspace_id = p_workspace_id returning 1)
  select private.audit_workspace(p_workspace_id, 'sso.role_changed', null, jsonb_build_object('role', p_role)) from changed;
$$;
grant execute on function public.sso_set_role to authenticated;

create function public.sso_require(p_workspace_id uuid, p_required boolean) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.sso_require_owner(p_workspace_id);
  if p_required then
    perform private.sso_require_plan(p_workspace_id);
    if not exists (
      select from private.sso_connections join private.sso_domains using (workspace_id)
      where workspace_id = p_workspace_id and tested_at is not null and verified_at is not null
    ) then
      perform private.refuse(409, 'First verify a domain, and pass a test sign-in.');
    end if;
  end if;
  update public.workspaces set requires_provider = p_required where id = p_workspace_id and requires_provider <> p_required;
  if found then
    perform private.audit_workspace(p_workspace_id, 'sso.requirement_changed', null, jsonb_build_object('required', p_required));
  end if;
end $$;
grant execute on function public.sso_require to authenticated;

-- For when the provider is down. The team is closed to this session, so no permission can be asked for.
create function public.sso_excuse(p_workspace_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
begin
  if private.role_of(p_workspace_id, v_user_id) is distinct from 'owner' then
    perform private.refuse(404, 'You own no such team.');
  elsif (private.live_session()).assurance < 2 then
    perform private.refuse(409, 'This needs a second factor. Set one up on your security page, then come back.');
  end if;
  update public.sessions set excused = excused || jsonb_build_object(p_workspace_id, now() + interval '1 hour')
  where id = (private.live_session()).id;
  perform private.audit_workspace(p_workspace_id, 'sso.bypassed', null);
  perform private.sso_mail_owners(p_workspace_id, 'sso_bypassed', jsonb_build_object('by', email)) from public.users where id = v_user_id;
end $$;
grant execute on function public.sso_excuse to authenticated;

-- A team by its id, or by the domain of an address. Nothing, unless it has begun to set this up.
create function public.sso_find(p_workspace_id uuid default null, p_domain text default null)
returns table (workspace_id uuid, provider jsonb, secret text, is_tested boolean)
language sql stable security definer set search_path = '' as $$
  select w.id, c.provider, c.secret, c.tested_at is not null
  from public.workspaces w left join private.sso_connections c on c.workspace_id = w.id
  where w.id = coalesce(p_workspace_id, (select workspace_id from private.sso_domains where name = p_domain and verified_at is not null))
    and w.suspended_at is null and (c.provider is not null or exists (select from private.sso_domains where workspace_id = w.id));
$$;
grant execute on function public.sso_find to service_role;

create function private.sso_add_request(p_id text, p_workspace_id uuid, p_purpose text, p_browser_hash text, p_asked jsonb) returns void
language sql set search_path = '' as $$
  insert into private.sso_requests (id, workspace_id, purpose, browser_hash, asked, version)
  select p_id, workspace_id, p_purpose, p_browser_hash, p_asked, version from private.sso_connections
  where workspace_id = p_workspace_id and (tested_at is not null or p_purpose = 'test');
$$;

create function public.sso_begin(p_id text, p_workspace_id uuid, p_browser_hash text, p_asked jsonb, p_may_link boolean) returns void
language sql security definer set search_path = '' as $$
  select private.sso_add_request(p_id, p_workspace_id, case when p_may_link then 'link' else 'sign_in' end, p_browser_hash, p_asked);
$$;
grant execute on function public.sso_begin to service_role;

create function public.sso_begin_test(p_id text, p_workspace_id uuid, p_browser_hash text, p_asked jsonb) returns void
language sql security definer set search_path = '' as $$
  select private.require_permission(p_workspace_id, 'sso:manage');
  select private.sso_add_request(p_id, p_workspace_id, 'test', p_browser_hash, p_asked);
$$;
grant execute on function public.sso_begin_test to authenticated;

-- What was asked, for the first answer only. So no answer can be replayed.
create function public.sso_answer(p_id text, p_workspace_id uuid) returns jsonb
language sql security definer set search_path = '' as $$
  update private.sso_requests set is_answered = true
  where id = p_id and workspace_id = p_workspace_id and not is_answered and expires_at > now() returning asked;
$$;
grant execute on function public.sso_answer to service_role;

create function public.sso_hold(p_id text, p_code_hash text, p_arrival jsonb) returns void
language sql security definer set search_path = '' as $$
  update private.sso_requests set code_hash = p_code_hash, arrival = p_arrival where id = p_id and is_answered and arrival is null;
$$;
grant execute on function public.sso_hold to service_role;

-- It takes both the code, which went to the browser that brought the answer, and the cookie of the one that asked.
-- The outcome of a test is kept for its page.
create function public.sso_take(p_workspace_id uuid, p_code_hash text, p_browser_hash text) returns jsonb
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
      tested_at = case when v.arrival ? 'problem' then tested_at else now() end
    where workspace_id = p_workspace_id;
    perform private.audit_workspace(p_workspace_id, case when v.arrival ? 'problem' then 'sso.test_failed' else 'sso.test_passed' end,
      null, p_actor_id => (v.asked ->> 'tester')::uuid);
  end if;
  return jsonb_build_object('purpose', v.purpose, 'next', v.asked -> 'next', 'arrival', v.arrival);
end $$;
grant execute on function public.sso_take to service_role;

-- Whoever held an account before it was taken back may have joined it to a provider of their own.
create function private.sso_unlink() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  delete from private.sso_identities where user_id = new.user_id;
  update private.scim_users set made_account = false where user_id = new.user_id;
  return null;
end $$;
create trigger sso_unlink after insert on public.audit_events for each row
  when (new.action in ('email.restored', 'email.taken_back', 'account.handed_over', 'recovery.finished')) execute function private.sso_unlink();

create function public.sso_record_refusal(p_workspace_id uuid, p_reason text) returns void
language sql security definer set search_path = '' as $$
  select private.audit_workspace(p_workspace_id, 'sso.refused', null, jsonb_build_object('reason', left(p_reason, 300)));
$$;
grant execute on function public.sso_record_refusal to service_role;

-- Finds or makes the account of someone whom the provider has vouched for, and sees that they are a member.
-- If this browser is in that account already, its session is vouched for, under a new id. Otherwise session_id is null.
create function public.sso_arrive(
  p_workspace_id uuid, p_subject text, p_email text, p_name text, p_may_link boolean, p_session_id uuid default null,
  p_proved_at timestamptz default 'epoch'
) returns table (user_id uuid, session_id uuid)
language plpgsql security definer set search_path = '' as $$
#variable_conflict use_column
declare
  c private.sso_connections := (select c from private.sso_connections c where workspace_id = p_workspace_id and tested_at is not null);
  s private.unexpired_sessions := (select s from private.unexpired_sessions s where id = p_session_id and pending is null);
  v_user_id uuid;
begin
  perform private.lock_team(p_workspace_id);
  if c.provider is null or not private.sso_holds(p_workspace_id, p_email) then
    perform private.refuse(422, 'The address is not at one of this team''s verified domains.');
  end if;

  update private.sso_identities set email = p_email
  where workspace_id = p_workspace_id and issuer = c.provider ->> 'issuer' and subject = p_subject returning user_id into v_user_id;
  if not found then
    v_user_id := private.scim_unclaimed_account(p_workspace_id, p_email);
    if v_user_id is null and not exists (select from public.users where email = p_email) then
      v_user_id := private.create_user(p_email, p_name);
    elsif v_user_id is null then
      select id into v_user_id from public.users where email = p_email and id = s.user_id and s.only_workspace_id is null and p_may_link;
      if not found then
        perform private.refuse(409, 'The address has an account, which must sign in by itself once before it joins.');
      end if;
      perform private.notify_user(v_user_id, 'identity.linked', '{"method": "team_provider"}');
    end if;
    insert into private.sso_identities values (p_workspace_id, c.provider ->> 'issuer', p_subject, v_user_id, p_email)
    on conflict (user_id, workspace_id) do update set issuer = excluded.issuer, subject = excluded.subject, email = p_email;
    perform private.audit_workspace(p_workspace_id, 'sso.linked', v_user_id, p_actor_id => v_user_id);
  end if;

  if exists (select from public.users where id = v_user_id and suspended_at is not null) then
    perform private.refuse(403, 'This account is suspended.');
  elsif s.user_id <> v_user_id and s.only_workspace_id is null then
    perform private.refuse(412, 'The provider vouched for someone other than the account that the browser is signed in to.');
  end if;
  insert into public.memberships (workspace_id, user_id, role)
  values (p_workspace_id, v_user_id, coalesce(private.scim_admit(p_workspace_id, v_user_id, p_email), c.default_role)) on conflict do nothing;
  perform private.audit_workspace(p_workspace_id, 'sso.signed_in', null, p_actor_id => v_user_id);

  user_id := v_user_id;
  update public.sessions set id = gen_random_uuid(), vouched = vouched || jsonb_build_object(p_workspace_id, p_proved_at)
  where id = s.id and user_id = v_user_id and p_workspace_id = coalesce(only_workspace_id, p_workspace_id) returning id into session_id;
  return next;
end $$;
grant execute on function public.sso_arrive to service_role;
