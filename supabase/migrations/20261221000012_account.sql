-- How the caller can sign in, without any secret.
create function public.sign_in_methods() returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object(
    'password', exists (select from private.passwords where user_id = me),
    'authenticator', private.has_authenticator(me),
    'recoveryCodes', (select count(*) from private.recovery_codes where user_id = me),
    'identities', array(select provider from private.identities where user_id = me order by provider),
    'networks', array(select distinct network from private.sign_ins where user_id = me),
    'passkeys', array(
      select jsonb_build_object(
        'id', id, 'name', name, 'credentialId', credential_id, 'createdAt', created_at, 'lastUsedAt', last_used_at)
      from private.passkeys where user_id = me order by created_at))
  from private.require_user() me;
$$;
grant execute on function public.sign_in_methods to authenticated;

create function public.spend_sign_in_link(p_token_hash text) returns uuid
language sql security definer set search_path = ''
return (private.spend_token(p_token_hash, 'sign_in')).user_id;
grant execute on function public.spend_sign_in_link to service_role;

create function public.request_email_change(p_email text) returns void
language sql security definer set search_path = '' as $$
  select private.audit_user(private.require_recent_auth(), 'email.change_requested');
  select private.queue_mail('change_email', p_email, jsonb_build_object('sessionId', auth.jwt() ->> 'session_id'));
$$;
grant execute on function public.request_email_change to authenticated;

create function private.set_email(p_user_id uuid, p_email text) returns void
language plpgsql set search_path = '' as $$
begin
  update public.users set email = p_email where id = p_user_id;
  delete from private.email_tokens where user_id = p_user_id and purpose <> 'undo_email';
exception when unique_violation then
  perform private.refuse(409, 'Another account has this address now.');
end $$;

create function public.change_email(p_token_hash text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_token private.email_tokens := private.spend_token(p_token_hash, 'change_email');
begin
  perform private.queue_mail('undo_email', email, jsonb_build_object('userId', id, 'newEmail', v_token.email, 'at', now()))
  from public.users where id = v_token.user_id for no key update;
  perform private.set_email(v_token.user_id, v_token.email);
  perform private.audit_user(v_token.user_id, 'email.changed');
end $$;
grant execute on function public.change_email to service_role;

-- Assumes a takeover. The password goes, and so does each way in added from an hour before the change onwards.
create function public.undo_email_change(p_token_hash text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.email_tokens := private.spend_token(p_token_hash, 'undo_email');
  v_since timestamptz := v.created_at - interval '1 hour';
begin
  perform private.set_email(v.user_id, v.email);
  -- Later undo links went to the intruder's addresses. Earlier ones stay, so the first owner always wins.
  delete from private.email_tokens where user_id = v.user_id and created_at > v.created_at;
  delete from private.passwords where user_id = v.user_id;
  delete from private.authenticators where user_id = v.user_id and confirmed_at > v_since;
  delete from private.passkeys where user_id = v.user_id and created_at > v_since;
  delete from private.identities where user_id = v.user_id and created_at > v_since;
  delete from public.api_keys where user_id = v.user_id and created_at > v_since;
  perform private.announce_security_change(v.user_id, 'email.restored');
  perform private.queue_mail('reset_password', v.email);
end $$;
grant execute on function public.undo_email_change to service_role;

-- Starts an export by listing every table that the caller can read, so a table that a fork adds is included unasked.
create function public.begin_account_export() returns table (name text, columns text[], key text[])
language sql security definer set search_path = '' as $$
  select private.audit_user(private.require_recent_auth(), 'account.exported');
  select c.relname::text,
    array_agg(a.attname::text order by a.attnum) filter (where a.atttypid <> 'tsvector'::regtype),
    array_agg(a.attname::text order by a.attnum) filter (where a.attnum = any (i.indkey))
  from pg_catalog.pg_class c
  join pg_catalog.pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
  join pg_catalog.pg_index i on i.indrelid = c.oid and i.indisprimary
  where c.relnamespace = 'public'::regnamespace and has_column_privilege('authenticated', c.oid, a.attnum, 'select')
  group by c.relname order by c.relname;
$$;
grant execute on function public.begin_account_export to authenticated;

-- Foreign keys do most of it: every row that belongs to the user, or to a workspace that goes with them.
create function public.delete_account() returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_recent_auth();
  v_email text;
begin
  -- A team with other members stays. If this user is its only owner, the deletion is refused, naming it.
  perform from public.workspaces where id in (select workspace_id from public.memberships where user_id = v_user_id)
  order by id for no key update;
  delete from public.workspaces w
  where id in (select workspace_id from public.memberships where user_id = v_user_id)
    and not exists (select from public.memberships where workspace_id = w.id and user_id <> v_user_id);
  delete from public.users where id = v_user_id returning email into v_email;
  delete from private.email_tokens where email = v_email;
  delete from public.invitations where email = v_email;
  perform private.audit_user(null, 'account.deleted');
  perform private.queue_mail('account_deleted', v_email);
end $$;
grant execute on function public.delete_account to authenticated;
