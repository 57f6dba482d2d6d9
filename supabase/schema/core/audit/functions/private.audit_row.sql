-- Writes an audit entry about a row, in its workspace's log or else in its user's.
create or replace function private.audit_row(p_action text, p_row jsonb, p_details jsonb default '{}') returns void
language plpgsql set search_path = '' as $$
begin
  p_details := jsonb_strip_nulls(jsonb_build_object('name', p_row -> 'row_name')) || p_details;
  if p_row ? 'workspace_id' then
    perform private.audit_workspace((p_row ->> 'workspace_id')::uuid, p_action, (p_row ->> 'id')::uuid, p_details);
  else
    perform private.audit_user(id, p_action, p_details || jsonb_build_object('id', p_row -> 'id')) from public.users
    where id = (p_row ->> 'user_id')::uuid;
  end if;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 41e80ddd
