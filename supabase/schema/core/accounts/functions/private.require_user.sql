-- The caller's id. Refuses anyone who is not fully signed in to their own account.
create or replace function private.require_user() returns uuid
language plpgsql stable set search_path = '' as $$
begin
  if private.session_user_id() is not null then
    return auth.uid();
  elsif (private.team_session()).id is not null then
    perform private.refuse(403, 'You signed in through your team, which opens only that team. Sign in to your own account for this.');
  end if;
  perform private.refuse(401, 'Your sign-in has expired. Sign in again.');
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: e8469649
