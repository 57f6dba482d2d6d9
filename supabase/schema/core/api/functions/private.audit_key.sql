-- A trigger that audits the start and the end of a key, a device's grant or a connected app.
create or replace function private.audit_key() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v public.api_keys := coalesce(new, old);
begin
  if v.client_id is null then
    perform private.audit_workspace(v.workspace_id, case tg_op when 'INSERT' then 'api_key.created' else 'api_key.deleted' end, v.id);
  else
    perform private.audit_workspace(v.workspace_id, case tg_op when 'INSERT' then 'app.connected' else 'app.disconnected' end,
      v.user_id, jsonb_build_object('name', v.name, 'host', v.client_host, 'scopes', v.scopes));
  end if;
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4ac742c5
