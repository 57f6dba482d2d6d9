-- The grant lasts only as long as its code, until that is redeemed.
create or replace function public.mcp_approve(p_hash text, p_workspace_id uuid, p_scopes text[], p_code_hash text, p_seconds integer)
returns table (redirect_uri text, state text)
language plpgsql security definer set search_path = '' as $$
declare
  v private.mcp_requests;
  k public.api_keys;
begin
  return query select * from public.mcp_answer(p_hash);
  select * into v from private.mcp_requests where hash = p_hash;
  k := private.new_key(p_workspace_id, 'device', v.name, p_scopes, p_seconds);
  if not p_scopes <@ v.scopes then
    perform private.refuse(422, 'The app did not ask for that scope.');
  elsif not (select allows_apps from public.workspaces where id = p_workspace_id) then
    perform private.refuse(409, 'An admin has turned connected apps off for this workspace.');
  end if;
  insert into public.api_keys (workspace_id, user_id, kind, name, scopes, assurance, is_vouched, expires_at, client_id, client_host, audience)
  values (k.workspace_id, k.user_id, k.kind, k.name, k.scopes, k.assurance, k.is_vouched, k.expires_at, v.client_id, v.host, '/api/mcp')
  returning * into k;
  update private.mcp_requests set code_hash = p_code_hash, api_key_id = k.id where hash = p_hash;
  update private.mcp_clients set approved_at = now() where id = v.client_id;
  perform private.audit_user(k.user_id, 'app.approved', jsonb_build_object('name', k.name, 'host', k.client_host, 'scopes', k.scopes));
  -- Its name is left out, or a stranger could put words into our mail.
  perform private.queue_mail('security_notice', email, jsonb_build_object('action', 'app.approved', 'host', k.client_host))
  from public.users where id = k.user_id;
end $$;
grant execute on function public.mcp_approve(text, uuid, text[], text, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: b6c7c6a2
