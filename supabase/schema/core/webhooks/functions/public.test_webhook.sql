-- Sends a test event to an endpoint.
create or replace function public.test_webhook(p_id uuid) returns void
language sql security definer set search_path = '' as $$
  select private.require_events(workspace_id, events) from (select) asked left join public.webhooks on id = p_id;
  select private.require_enabled(p_id);
  select private.add_delivery(w, 'webhook.test', jsonb_build_object('id', id)) from public.webhooks w where id = p_id;
$$;
grant execute on function public.test_webhook(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: cedf49f9
