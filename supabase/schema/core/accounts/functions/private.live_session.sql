-- The calling session, if it is live and is not confined to a team. Whatever relies on this, in a
-- fork too, is therefore denied to a session that a team's identity provider began.
create or replace function private.live_session() returns private.unexpired_sessions
language plpgsql stable set search_path = '' as $$
declare
  v_session private.unexpired_sessions := private.team_session();
begin
  return case when v_session.only_workspace_id is null then v_session end;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 5e41006d
