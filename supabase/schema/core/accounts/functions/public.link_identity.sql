-- The provider's redirect carries a cookie, which proves nothing until its session is found live and recently confirmed.
create or replace function public.link_identity(p_session_id uuid, p_provider text, p_subject text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := (
    select user_id from private.unexpired_sessions
    where id = p_session_id and pending is null and only_workspace_id is null and confirmed_at + confirm_limit > now()
  );
begin
  if v_user_id is null then
    perform private.refuse(401, 'Your sign-in has expired. Sign in again.');
  end if;
  insert into private.identities values (p_provider, p_subject, v_user_id) on conflict do nothing;
  if not found then
    perform private.refuse(409, 'That account is already linked.');
  end if;
  perform private.announce_security_change(v_user_id, 'identity.linked', jsonb_build_object('method', p_provider), p_session_id);
end $$;
grant execute on function public.link_identity(uuid, text, text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 407a09ca
