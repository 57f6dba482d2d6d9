-- Locks the team of a SCIM token, and marks the transaction as the directory's. Returns the
-- team's id.
create or replace function private.scim_begin_change(p_hash text) returns uuid
language sql set search_path = '' as $$
  select private.lock_team(public.scim_team(p_hash));
  select set_config('app.by_directory', 'on', true);
  select public.scim_team(p_hash);
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: ae002f70
