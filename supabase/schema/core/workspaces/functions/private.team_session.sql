-- The calling session, if it is live, even one that is confined to a team.
create or replace function private.team_session() returns private.unexpired_sessions
language plpgsql stable set search_path = '' as $$
declare
  v_claims jsonb := auth.jwt();
  v_session private.unexpired_sessions;
begin
  select * into v_session from private.unexpired_sessions
  where id = (v_claims ->> 'session_id')::uuid and user_id = (v_claims ->> 'sub')::uuid and pending is null;
  return v_session;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 806a8436
