-- After require_permission(), the word of that team's provider is enough. Before it, or without it, it is not.
create or replace function private.require_recent_auth() returns uuid
language plpgsql stable set search_path = '' as $$
declare
  v_session private.unexpired_sessions := private.team_session();
  v_workspace_id uuid := nullif(current_setting('app.permitted_in', true), '');
  v_user_id uuid := case when v_workspace_id = v_session.only_workspace_id then v_session.user_id else private.require_user() end;
begin
  if not private.is_confirmed_in(v_workspace_id, v_session) then
    perform private.refuse(428, 'Confirm who you are, then try again.');
  end if;
  return v_user_id;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 025a54e4
