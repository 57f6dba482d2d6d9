-- Removes a domain, unless it is the last verified one of a team that requires single sign-on.
create or replace function public.sso_remove_domain(p_workspace_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.sso_domains;
begin
  perform private.sso_require_owner(p_workspace_id);
  delete from private.sso_domains where workspace_id = p_workspace_id and id = p_id returning * into v;
  if not found then
    perform private.refuse(404, 'That domain was not found.');
  elsif v.verified_at is not null and not exists (select from private.sso_domains where workspace_id = p_workspace_id and verified_at is not null) then
    perform private.sso_refuse_if_required(p_workspace_id, 'remove its last domain');
  end if;
  perform private.audit_workspace(p_workspace_id, 'sso.domain_removed', null, jsonb_build_object('name', v.name));
end $$;
grant execute on function public.sso_remove_domain(uuid, uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 8b558b18
