-- A queue runs one job at a time, so a slow endpoint takes up one worker, and holds up no other endpoint.
create or replace function private.queue_delivery(d public.webhook_deliveries, p_at timestamptz default now()) returns void
language plpgsql set search_path = '' as $$
begin
  perform graphile_worker.add_job('deliver_webhook', json_build_object('id', d.id),
    queue_name => 'webhooks:' || d.webhook_id, run_at => p_at, job_key => 'delivery:' || d.id);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 666b3483
