-- `status` is Stripe's, or 'first_payment_failed' for one that Stripe leaves active although its first debit bounced.
create or replace function private.notice_for(s public.subscriptions) returns text
language sql stable set search_path = ''
return case
  when s.status = 'trialing' and s.cancels_at is null and s.renews_at < now() + interval '3 days' then 'trial_ending'
  when s.status = 'past_due' and s.grace_ends_at > now() then 'payment_failed'
  when s.status in ('past_due', 'unpaid', 'paused', 'canceled', 'first_payment_failed') then 'lapsed'
end;

-- To change this, edit it and run `npm run db:function`. Leave this line: 6a5bdbfb
