-- A provider's sign-ins must neither push out the account's own sessions, nor make its own sign-ins look less risky.
create or replace function private.trim_sessions(p_user_id uuid, p_limits jsonb) returns void
language sql set search_path = '' as $$
  delete from public.sessions where id in (
    select id from (
      select id, row_number() over (partition by pending is null, only_workspace_id order by last_seen_at desc) as place
      from public.sessions where user_id = p_user_id
    ) ranked where place > (p_limits ->> 'max')::integer
  );
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: a3fca758
