-- Changing an account's address, undoing that, and resetting its password. A mailbox alone touches no second factor.

-- Addresses that the account had lately. They are told of a recovery, and an admin can give the account back to one.
create table private.former_addresses (
  user_id uuid not null references public.users on delete cascade,
  email text not null,
  left_at timestamptz not null default now(),
  primary key (user_id, email)
);
create index on private.former_addresses (email);
alter table private.former_addresses enable row level security;

insert into private.former_addresses
select t.user_id, t.email, max(t.created_at) from private.email_tokens t join public.users u on u.id = t.user_id
where t.purpose = 'undo_email' and t.email <> u.email group by 1, 2;

-- Links that went to former addresses stay. They are how a change is contested, so its maker must not be able to end them.
create function private.forget_links(p_user_id uuid) returns void
language sql set search_path = '' as $$
  delete from private.email_tokens where user_id = p_user_id and purpose not in ('undo_email', 'take_back');
$$;

create or replace function private.set_email(p_user_id uuid, p_email text) returns void
language plpgsql set search_path = '' as $$
begin
  insert into private.former_addresses select id, email from public.users where id = p_user_id
  on conflict (user_id, email) do update set left_at = now();
  delete from private.former_addresses where user_id = p_user_id and email = p_email;
  update public.users set email = p_email where id = p_user_id;
  perform private.forget_links(p_user_id);
exception when unique_violation then
  perform private.refuse(409, 'Another account has this address now.');
end $$;

create or replace function private.store_password(p_user_id uuid, p_hash text, p_action text, p_device_hash text) returns void
language plpgsql set search_path = '' as $$
begin
  insert into private.passwords values (p_user_id, p_hash) on conflict (user_id) do update set hash = excluded.hash;
  -- Whoever knew the old password may have asked for links, or made their device a known one.
  perform private.forget_links(p_user_id);
  update private.sign_ins set device_hash = null where user_id = p_user_id and device_hash <> p_device_hash;
  perform private.announce_security_change(p_user_id, p_action);
end $$;

-- What a new password would leave in place, for the reset page to offer to end.
create function public.peek_standing_access(p_token_hash text) returns table (keys bigint, providers bigint)
language sql stable security definer set search_path = '' as $$
  select (select count(*) from public.api_keys where user_id = t.user_id and kind = 'key' and expires_at > now()),
    (select count(*) from private.identities where user_id = t.user_id)
  from private.email_tokens t where hash = p_token_hash and purpose = 'reset_password' and expires_at > now();
$$;
grant execute on function public.peek_standing_access to service_role;

drop function public.reset_password;
create function public.reset_password(
  p_token_hash text, p_password_hash text, p_device_hash text, p_end_keys boolean default false, p_unlink boolean default false
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := (private.spend_token(p_token_hash, 'reset_password')).user_id;
begin
  delete from public.api_keys where user_id = v_user_id and p_end_keys;
  delete from private.identities where user_id = v_user_id and p_unlink;
  perform private.store_password(v_user_id, p_password_hash, 'password.reset', p_device_hash);
end $$;
grant execute on function public.reset_password to service_role;

-- A new request cancels the last, whether or not its mail has gone out.
create or replace function public.request_email_change(p_email text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
begin
  delete from private.email_tokens where user_id = v_user_id and purpose = 'change_email';
  perform private.audit_user(v_user_id, 'email.change_requested');
  perform graphile_worker.add_job('send_mail', job_key => 'change_email:' || v_user_id, payload => json_build_object(
    'kind', 'change_email', 'to', p_email, 'data', json_build_object('sessionId', auth.jwt() ->> 'session_id')));
end $$;

-- The link proves the new mailbox and the session proves the account. A mistyped address has only the first.
drop function public.change_email;
create function public.change_email(p_token_hash text, p_session_id uuid default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_token private.email_tokens := private.spend_token(p_token_hash, 'change_email');
begin
  if not exists (select from private.unexpired_sessions where id = p_session_id and user_id = v_token.user_id and pending is null
    and only_workspace_id is null) then
    perform private.refuse(403, 'This link is for another account. Sign in to the one that asked for it, then open it again.');
  end if;
  perform private.queue_mail('undo_email', email, jsonb_build_object('userId', id, 'newEmail', v_token.email, 'at', now()))
  from public.users where id = v_token.user_id for no key update;
  perform private.set_email(v_token.user_id, v_token.email);
  perform private.audit_user(v_token.user_id, 'email.changed');
end $$;
grant execute on function public.change_email to service_role;

-- Gives the account to an address, on the assumption that someone else has had it. Every way in but a factor goes.
create function private.hand_over(p_user_id uuid, p_email text, p_action text) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.set_email(p_user_id, p_email);
  delete from private.passwords where user_id = p_user_id;
  delete from private.identities where user_id = p_user_id;
  delete from private.authenticators where user_id = p_user_id and confirmed_at is null;
  delete from public.sessions where user_id = p_user_id;
  delete from public.api_keys where user_id = p_user_id and kind = 'device';
  perform private.audit_user(p_user_id, p_action);
  perform private.queue_mail('reset_password', p_email, '{"isRemoved": "yes"}');
end $$;

create or replace function public.undo_email_change(p_token_hash text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.email_tokens := private.spend_token(p_token_hash, 'undo_email');
begin
  perform private.queue_mail('address_displaced', email, jsonb_build_object('userId', id))
  from public.users where id = v.user_id and email <> v.email for no key update;
  -- Later undo links went to the intruder's addresses. Earlier ones stay, so the first owner always wins.
  delete from private.email_tokens where user_id = v.user_id and purpose = 'undo_email' and created_at > v.created_at;
  delete from public.api_keys where user_id = v.user_id and created_at > v.created_at - interval '1 hour';
  perform private.hand_over(v.user_id, v.email, 'email.restored');
end $$;
