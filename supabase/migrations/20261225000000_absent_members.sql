-- What a member could read, for work that is done on their behalf while they have no session.

-- Whether a member who signed in now would hold any of these permissions.
create function private.member_holds(p_workspace_id uuid, p_user_id uuid, p_permissions text[]) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return exists (
    select from private.member_permissions m
    join public.workspaces w on w.id = m.workspace_id and w.suspended_at is null
    join public.users u on u.id = m.user_id and u.suspended_at is null
    where (m.workspace_id, m.user_id) = (p_workspace_id, p_user_id) and m.permission = any (p_permissions)
      and (not w.requires_second_factor or private.has_factor(u.id)));
end $$;

-- Those of these rows that a member may read, by the table's own policies, hand-written ones included.
-- Postgres lets no security-definer function change its role, so this cannot be called from inside one.
create function private.readable_by(p_workspace_id uuid, p_user_id uuid, p_table regclass, p_ids uuid[]) returns uuid[]
language plpgsql stable set search_path = '' as $$
declare
  v_role text := current_setting('role');
  v_claims text := current_setting('request.jwt.claims', true);
  v_ids uuid[];
begin
  perform set_config('request.jwt.claims', jsonb_build_object('sub', p_user_id, 'workspace_id', p_workspace_id, 'is_absent', true)::text, true);
  perform set_config('role', 'authenticated', true);
  execute format('select array(select id from %s where id = any ($1) and workspace_id = $2)', p_table) into v_ids using p_ids, p_workspace_id;
  perform set_config('role', v_role, true);
  perform set_config('request.jwt.claims', coalesce(v_claims, ''), true);
  return v_ids;
end $$;
