-- Records the delivery of an event to one endpoint, and queues it.
create or replace function private.add_delivery(w public.webhooks, p_event text, p_data jsonb) returns void
language sql set search_path = '' as $$
  with added as (
    insert into public.webhook_deliveries as d (workspace_id, webhook_id, event, data)
    values (w.workspace_id, w.id, p_event, p_data || jsonb_build_object('workspace_id', w.workspace_id)) returning d
  )
  select private.queue_delivery(d) from added;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 2c258ac3
