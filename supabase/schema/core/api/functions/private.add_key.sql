-- A scope brings the lesser ones of its resource: a write returns the row, which takes reading.
create or replace function private.add_key(p_workspace_id uuid, p_kind text, p_name text, p_scopes text[], p_seconds bigint) returns uuid
language sql set search_path = '' as $$
  insert into public.api_keys (workspace_id, user_id, kind, name, scopes, assurance, is_vouched, expires_at)
  select workspace_id, user_id, kind, name, scopes, assurance, is_vouched, expires_at
  from private.new_key(p_workspace_id, p_kind, p_name, p_scopes, p_seconds)
  returning id;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: a06aa638
