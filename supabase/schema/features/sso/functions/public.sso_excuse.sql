-- For when the provider is down. The team is closed to this session, so no permission can be asked for.
create or replace function public.sso_excuse(p_workspace_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_factor_change();
begin
  if private.role_of(p_workspace_id, v_user_id) is distinct from 'owner' or private.scope_workspace() <> p_workspace_id then
    perform private.refuse(404, 'You own no such team.');
  elsif (private.live_session()).assurance < 2 then
    perform private.refuse(409, 'This needs a second factor. Set one up on your security page, then come back.');
  end if;
  update public.sessions set excused = excused || jsonb_build_object(p_workspace_id, now() + interval '1 hour')
  where id = (private.live_session()).id;
  perform private.audit_workspace(p_workspace_id, 'sso.bypassed', null);
  perform private.sso_mail_owners(p_workspace_id, 'sso_bypassed', jsonb_build_object('by', email)) from public.users where id = v_user_id;
end $$;
grant execute on function public.sso_excuse(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 0e8d03d4
