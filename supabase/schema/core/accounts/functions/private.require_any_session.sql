-- For the few things that belong to no workspace, and that a confined session may do too.
create or replace function private.require_any_session() returns uuid
language sql stable set search_path = ''
return coalesce((private.team_session()).user_id, private.require_user());

-- To change this, edit it and run `npm run db:function`. Leave this line: 344a71d8
