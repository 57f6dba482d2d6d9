-- Audits a refused sign-in, with its reason.
create or replace function public.sso_record_refusal(p_workspace_id uuid, p_reason text) returns void
language sql security definer set search_path = '' as $$
  select private.audit_workspace(p_workspace_id, 'sso.refused', null, jsonb_build_object('reason', left(p_reason, 300)));
$$;
grant execute on function public.sso_record_refusal(uuid, text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 483ba364
