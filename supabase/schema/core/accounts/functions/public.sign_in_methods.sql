-- How the caller can sign in, without any secret.
create or replace function public.sign_in_methods() returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object(
    'password', exists (select from private.passwords where user_id = me),
    'authenticator', private.has_authenticator(me),
    'owesFactor', private.owes_factor(),
    'authenticatorSince', (select confirmed_at from private.authenticators where user_id = me),
    'authenticatorIsDisputed', exists (select from private.authenticators where user_id = me and is_disputed),
    'recoveryCodesSince', (select max(created_at) from private.recovery_codes where user_id = me),
    'askedEmail', (select max(email) from private.email_tokens where user_id = me and purpose = 'change_email' and expires_at > now()),
    'recoveryCodes', (select count(*) from private.recovery_codes where user_id = me),
    'identities', array(select provider from private.identities where user_id = me order by provider),
    'networks', array(select distinct network from private.sign_ins where user_id = me),
    'passkeys', array(
      select jsonb_build_object(
        'id', id, 'name', name, 'credentialId', credential_id, 'createdAt', created_at, 'lastUsedAt', last_used_at,
        'isDisputed', is_disputed)
      from private.passkeys where user_id = me order by created_at))
  from private.require_user() me;
$$;
grant execute on function public.sign_in_methods() to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 5a565e08
