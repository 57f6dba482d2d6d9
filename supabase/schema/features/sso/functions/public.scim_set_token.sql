-- With no hash, the token is revoked.
create or replace function public.scim_set_token(p_workspace_id uuid, p_hash text default null) returns void
language sql security definer set search_path = '' as $$
  select private.sso_require_owner(p_workspace_id);
  select private.sso_require_plan(p_workspace_id) where p_hash is not null;
  delete from private.scim_tokens where workspace_id = p_workspace_id;
  insert into private.scim_tokens select p_workspace_id, p_hash where p_hash is not null;
  select private.audit_workspace(p_workspace_id, case when p_hash is null then 'scim.token_revoked' else 'scim.token_made' end, null);
$$;
grant execute on function public.scim_set_token(uuid, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: c4385dde
