-- The caller's sessions that are signed in and have not expired. Runs as the caller.
create or replace function public.live_sessions() returns setof public.sessions
language sql stable set search_path = '' as $$
  select * from public.sessions where pending is null and least(expires_at, last_seen_at + idle_limit) > now();
$$;
grant execute on function public.live_sessions() to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 0e83e4d1
