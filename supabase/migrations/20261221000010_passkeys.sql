create table private.passkeys (
  id uuid primary key default gen_random_uuid(),
  user_id uuid not null references public.users on delete cascade,
  name text not null check (length(name) between 1 and 100),
  credential_id text not null unique,
  public_key text not null,
  counter bigint not null,
  created_at timestamptz not null default now(),
  last_used_at timestamptz
);
create index on private.passkeys (user_id);
alter table private.passkeys enable row level security;

create table private.passkey_challenges (
  hash text primary key,
  expires_at timestamptz not null default now() + interval '10 minutes'
);
alter table private.passkey_challenges enable row level security;

create function public.issue_challenge(p_hash text) returns void
language sql security definer set search_path = '' as $$
  insert into private.passkey_challenges values (p_hash);
$$;
grant execute on function public.issue_challenge to service_role;

create function public.spend_challenge(p_hash text) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  delete from private.passkey_challenges where hash = p_hash and expires_at > now();
  return found;
end $$;
grant execute on function public.spend_challenge to service_role;

create function public.find_passkey(p_credential_id text) returns table (user_id uuid, public_key text, counter bigint)
language sql stable security definer set search_path = '' as $$
  select user_id, public_key, counter from private.passkeys where credential_id = p_credential_id;
$$;
grant execute on function public.find_passkey to service_role;

create function public.record_passkey_use(p_credential_id text, p_counter bigint) returns void
language sql security definer set search_path = '' as $$
  update private.passkeys set counter = greatest(counter, p_counter), last_used_at = now()
  where credential_id = p_credential_id;
$$;
grant execute on function public.record_passkey_use to service_role;

create function public.add_passkey(p_name text, p_credential_id text, p_public_key text, p_counter bigint) returns void
language plpgsql security definer set search_path = '' as $$
begin
  insert into private.passkeys (user_id, name, credential_id, public_key, counter)
  values (private.require_factor_change(), p_name, p_credential_id, p_public_key, p_counter) on conflict do nothing;
  if not found then
    perform private.refuse(409, 'This passkey is already added.');
  end if;
  update public.sessions set assurance = 2 where id = (private.live_session()).id;
  perform private.announce_security_change(auth.uid(), 'passkey.added');
end $$;
grant execute on function public.add_passkey to authenticated;

create function public.rename_passkey(p_id uuid, p_name text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_user();
begin
  update private.passkeys set name = p_name where id = p_id and user_id = v_user_id;
end $$;
grant execute on function public.rename_passkey to authenticated;

create function public.remove_passkey(p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
begin
  delete from private.passkeys where id = p_id and user_id = v_user_id;
  if found then
    perform private.keep_a_way_in(v_user_id);
    update public.sessions set assurance = 1 where user_id = v_user_id and not private.has_authenticator(v_user_id);
    perform private.announce_security_change(v_user_id, 'passkey.removed');
  end if;
end $$;
grant execute on function public.remove_passkey to authenticated;
