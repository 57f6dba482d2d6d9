create table private.passwords (
  user_id uuid primary key references public.users on delete cascade,
  hash text not null
);
alter table private.passwords enable row level security;

create table private.email_tokens (
  hash text primary key,
  purpose text not null,
  email text not null,
  user_id uuid references public.users on delete cascade,
  created_at timestamptz not null default now(),
  expires_at timestamptz not null
);
create index on private.email_tokens (email);
create index on private.email_tokens (user_id);
alter table private.email_tokens enable row level security;

-- Does the same work for every address. The worker finds out later whether it has an account.
create function public.request_link(p_kind text, p_email text, p_next text default null) returns void
language sql security definer set search_path = '' as $$
  select private.queue_mail(p_kind, p_email, jsonb_build_object('next', p_next));
$$;
grant execute on function public.request_link to service_role;

-- The address that a token was sent to, without spending it: mail scanners open links too.
create function public.peek_token(p_hash text, p_purpose text) returns text
language sql stable security definer set search_path = ''
return (select email from private.email_tokens where hash = p_hash and purpose = p_purpose and expires_at > now());
grant execute on function public.peek_token to service_role;

-- Spends a token and its siblings in one statement. Of any number of simultaneous calls, one gets the row.
create function private.spend_token(p_hash text, p_purpose text) returns private.email_tokens
language plpgsql set search_path = '' as $$
declare
  v_token private.email_tokens;
begin
  with spent as (
    delete from private.email_tokens
    where purpose = p_purpose and email = public.peek_token(p_hash, p_purpose) returning *
  )
  select * into v_token from spent where hash = p_hash;
  if not found then
    perform private.refuse(410, 'This link has expired or was already used. Ask for a new one.');
  end if;
  return v_token;
end $$;

create function private.create_user(p_email text, p_name text) returns uuid
language plpgsql set search_path = '' as $$
declare
  v_user_id uuid;
  v_workspace_id uuid;
begin
  insert into public.users (email, name) values (p_email, p_name) on conflict do nothing returning id into v_user_id;
  if not found then
    perform private.refuse(409, 'This address already has an account. Sign in instead.');
  end if;
  insert into public.workspaces (name, personal_user_id) values ('Personal', v_user_id) returning id into v_workspace_id;
  insert into public.memberships (workspace_id, user_id, role) values (v_workspace_id, v_user_id, 'owner');
  perform private.audit_user(v_user_id, 'account.created');
  return v_user_id;
end $$;

create function public.finish_sign_up(p_token_hash text, p_name text, p_password_hash text) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_token private.email_tokens := private.spend_token(p_token_hash, 'sign_up');
  v_user_id uuid := private.create_user(v_token.email, p_name);
begin
  insert into private.passwords values (v_user_id, p_password_hash);
  return v_user_id;
end $$;
grant execute on function public.finish_sign_up to service_role;

create function private.store_password(p_user_id uuid, p_hash text, p_action text, p_device_hash text) returns void
language plpgsql set search_path = '' as $$
begin
  insert into private.passwords values (p_user_id, p_hash) on conflict (user_id) do update set hash = excluded.hash;
  -- Whoever knew the old password may have asked for links, or made their device a known one.
  delete from private.email_tokens where user_id = p_user_id and purpose <> 'undo_email';
  update private.sign_ins set device_hash = null where user_id = p_user_id and device_hash <> p_device_hash;
  perform private.announce_security_change(p_user_id, p_action);
end $$;

create function public.reset_password(p_token_hash text, p_password_hash text, p_device_hash text) returns void
language sql security definer set search_path = '' as $$
  select private.store_password(
    (private.spend_token(p_token_hash, 'reset_password')).user_id, p_password_hash, 'password.reset', p_device_hash);
$$;
grant execute on function public.reset_password to service_role;

create function public.change_password(p_password_hash text, p_device_hash text) returns void
language sql security definer set search_path = '' as $$
  select private.store_password(private.require_recent_auth(), p_password_hash, 'password.changed', p_device_hash);
$$;
grant execute on function public.change_password to authenticated;

create function public.find_password(p_email text) returns table (user_id uuid, hash text)
language sql stable security definer set search_path = '' as $$
  select p.user_id, p.hash from private.passwords p join public.users u on u.id = p.user_id where u.email = p_email;
$$;
grant execute on function public.find_password to service_role;
