-- Queues a past delivery again, with its attempts reset.
create or replace function public.resend_delivery(p_id uuid) returns void
language sql security definer set search_path = '' as $$
  select private.require_events(w.workspace_id, events)
  from (select) asked left join public.webhook_deliveries d on d.id = p_id left join public.webhooks w on w.id = webhook_id;
  select private.require_enabled(webhook_id) from public.webhook_deliveries where id = p_id;
  with again as (update public.webhook_deliveries d set state = 'pending', attempts = 0 where id = p_id returning d)
  select private.queue_delivery(d) from again;
$$;
grant execute on function public.resend_delivery(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: e792ab32
