-- Only the server can look at DNS, so no user may call this.
create or replace function public.sso_verify_domain(p_id uuid, p_actor_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v private.sso_domains;
begin
  update private.sso_domains set verified_at = now(), missing_since = null where id = p_id returning * into v;
  perform private.audit_workspace(v.workspace_id, 'sso.domain_verified', null, jsonb_build_object('name', v.name), p_actor_id);
exception when unique_violation then
  perform private.refuse(409, 'Another team holds this domain. Have it remove the domain, or delete its record from DNS and try again in a week.');
end $$;
grant execute on function public.sso_verify_domain(uuid, uuid) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: ffcd5725
