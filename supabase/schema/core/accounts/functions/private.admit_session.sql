-- Makes a session live. p_client is { device, deviceHash, network } and p_limits is config.session.
create or replace function private.admit_session(p_id uuid, p_details jsonb, p_client jsonb, p_limits jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  v_user_id uuid;
begin
  update public.sessions set pending = null, expires_at = now() + (p_limits ->> 'lifetimeSeconds')::interval
  where id = p_id returning user_id into v_user_id;

  perform private.queue_mail('new_device', email,
    jsonb_build_object('device', p_client ->> 'device', 'address', private.request_header('x-client-address')))
  from public.users where id = v_user_id and not public.is_known_device(email, p_client ->> 'deviceHash')
    and p_details ->> 'method' <> 'sign_up';
  insert into private.sign_ins values (v_user_id, p_client ->> 'deviceHash', p_client ->> 'network');
  perform private.audit_user(v_user_id, 'sign_in.succeeded', p_details);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: b8956cdf
