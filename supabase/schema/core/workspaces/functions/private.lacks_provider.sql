-- Whether a team's rule about its provider shuts a session out.
create or replace function private.lacks_provider(w public.workspaces, s private.unexpired_sessions) returns boolean
language sql stable set search_path = ''
return w.requires_provider and not s.vouched ? w.id::text and coalesce((s.excused ->> w.id::text)::timestamptz <= now(), true);

-- To change this, edit it and run `npm run db:function`. Leave this line: 1648b8a3
