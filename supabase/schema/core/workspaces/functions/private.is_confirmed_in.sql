-- Whether a session has lately proved who it is, as far as one team is concerned.
create or replace function private.is_confirmed_in(p_workspace_id uuid, s private.unexpired_sessions) returns boolean
language sql stable set search_path = ''
return coalesce(greatest(case when s.only_workspace_id is null then s.confirmed_at end, (s.vouched ->> p_workspace_id::text)::timestamptz)
  + s.confirm_limit > now(), false);

-- To change this, edit it and run `npm run db:function`. Leave this line: f4271767
