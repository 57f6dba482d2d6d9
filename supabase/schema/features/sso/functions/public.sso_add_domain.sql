-- Adds a domain, which the team then has to verify.
create or replace function public.sso_add_domain(p_workspace_id uuid, p_name text) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.sso_require_owner(p_workspace_id);
  perform private.sso_require_plan(p_workspace_id);
  if (select count(*) from private.sso_domains where workspace_id = p_workspace_id) >= 50 then
    perform private.refuse(409, 'A team can have at most 50 domains.');
  end if;
  insert into private.sso_domains (workspace_id, name) values (p_workspace_id, p_name) on conflict do nothing;
  if not found then
    perform private.refuse(409, 'That domain is already in the list.');
  end if;
  perform private.audit_workspace(p_workspace_id, 'sso.domain_added', null, jsonb_build_object('name', p_name));
end $$;
grant execute on function public.sso_add_domain(uuid, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 16b96ade
