-- One queue a customer, so that an older reading of Stripe can never be written over a newer one.
create or replace function private.queue_sync(p_customer_id text) returns void
language plpgsql set search_path = '' as $$
begin
  perform graphile_worker.add_job('sync_customer', json_build_object('customer', p_customer_id), queue_name => 'stripe:' || p_customer_id);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: c3d4d358
