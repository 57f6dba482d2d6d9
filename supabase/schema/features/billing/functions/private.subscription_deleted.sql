-- The job finds that the customer has no workspace any more, and cancels what they have.
create or replace function private.subscription_deleted() returns trigger
language plpgsql set search_path = '' as $$
begin
  perform private.queue_sync(old.customer_id);
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: e8909ec3
