-- Those of these rows that a member may read, by the table's own policies, hand-written ones included.
-- Postgres lets no security-definer function change its role, so this cannot be called from inside one.
create or replace function private.readable_by(p_workspace_id uuid, p_user_id uuid, p_table regclass, p_ids uuid[]) returns uuid[]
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
grant execute on function private.readable_by(uuid, uuid, regclass, uuid[]) to anon;

-- To change this, edit it and run `npm run db:function`. Leave this line: 0b155d91
