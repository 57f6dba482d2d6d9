-- Removes the connection that the page showed, and all that its provider vouched for.
create or replace function public.sso_remove_connection(p_workspace_id uuid, p_version integer) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.sso_require_owner(p_workspace_id);
  perform private.sso_refuse_if_required(p_workspace_id, 'remove the connection');
  delete from private.sso_connections where workspace_id = p_workspace_id and version = p_version;
  if not found then
    perform private.refuse(409, 'The connection was changed after you opened this page. Reload to see it.');
  end if;
  perform private.sso_forget_provider(p_workspace_id);
  perform private.audit_workspace(p_workspace_id, 'sso.connection_removed', null);
end $$;
grant execute on function public.sso_remove_connection(uuid, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: b88eafca
