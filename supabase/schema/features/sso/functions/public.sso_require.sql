-- Sets whether a team requires single sign-on. Requiring it takes a verified domain and a passed
-- test.
create or replace function public.sso_require(p_workspace_id uuid, p_required boolean) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.sso_require_owner(p_workspace_id);
  if p_required then
    perform private.sso_require_plan(p_workspace_id);
    if not exists (
      select from private.sso_connections join private.sso_domains using (workspace_id)
      where workspace_id = p_workspace_id and tested_at is not null and verified_at is not null
    ) then
      perform private.refuse(409, 'First verify a domain, and pass a test sign-in.');
    elsif (select needs_test from private.sso_connections where workspace_id = p_workspace_id) then
      perform private.refuse(409, 'The connection has changed, or failed a test, since it last passed one. Pass a test sign-in first.');
    end if;
  end if;
  update public.workspaces set requires_provider = p_required where id = p_workspace_id and requires_provider <> p_required;
  if found then
    perform private.audit_workspace(p_workspace_id, 'sso.requirement_changed', null, jsonb_build_object('required', p_required));
  end if;
end $$;
grant execute on function public.sso_require(uuid, boolean) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 393a60d7
