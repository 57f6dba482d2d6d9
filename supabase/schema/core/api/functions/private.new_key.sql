-- The row that the calling session may add to api_keys, after every check on that.
create or replace function private.new_key(p_workspace_id uuid, p_kind text, p_name text, p_scopes text[], p_seconds bigint) returns public.api_keys
language plpgsql set search_path = '' as $$
declare
  v public.api_keys;
  v_scopes text[] := private.with_implied(p_scopes);
begin
  if v_scopes = '{}' or not p_scopes <@ v_scopes then
    perform private.refuse(422, 'Choose at least one scope, from those that are offered.');
  end if;
  perform private.require_part_of(p_workspace_id, scope) from unnest(v_scopes) scope;
  perform private.require_recent_auth();
  perform private.refuse(409, 'A key that is made now would not work. Sign in through the team''s provider first.')
  from public.workspaces w, private.team_session() s where w.id = p_workspace_id and requires_provider and not vouched ? w.id::text;
  select p_workspace_id, user_id, p_kind, p_name, v_scopes, assurance, vouched ? p_workspace_id::text, now() + make_interval(secs => p_seconds)
  into v.workspace_id, v.user_id, v.kind, v.name, v.scopes, v.assurance, v.is_vouched, v.expires_at from private.team_session();
  return v;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: ed66e739
