-- Sends a test event to an endpoint.
create or replace function public.test_webhook(p_id uuid) returns void
language sql security definer set search_path = '' as $$
  select private.require_permission((select workspace_id from public.webhooks where id = p_id), 'webhooks:manage');
  select private.require_enabled(p_id);
  select private.add_delivery(w, 'webhook.test', jsonb_build_object('id', id)) from public.webhooks w where id = p_id;
$$;
grant execute on function public.test_webhook(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 88d15b8f
