-- Gives an endpoint a new secret. The older ones go on signing for the overlap.
create or replace function public.roll_webhook_secret(p_id uuid, p_secret text, p_overlap_seconds integer) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_workspace_id uuid := (select workspace_id from public.webhooks where id = p_id);
begin
  perform private.require_events(v_workspace_id, (select events from public.webhooks where id = p_id));
  perform private.require_recent_auth();
  update private.webhook_secrets set expires_at = least(expires_at, now() + make_interval(secs => p_overlap_seconds))
  where webhook_id = p_id;
  insert into private.webhook_secrets values (p_id, p_secret);
  perform private.audit_workspace(v_workspace_id, 'webhook.secret_rolled', p_id);
end $$;
grant execute on function public.roll_webhook_secret(uuid, text, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 99ee9a1c
