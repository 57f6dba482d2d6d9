alter table public.subscriptions
  -- Whether the customer is known to be in Stripe's live mode. A test key then never replaces or clears it.
  add is_live boolean not null default false,
  -- For a price that is for each member: { amount, currency, interval }.
  add seat_price jsonb,
  -- What the owners were last told of, and when. It is null while all is well.
  add notice text,
  add noticed_at timestamptz;

-- `status` is Stripe's, or 'first_payment_failed' for one that Stripe leaves active although its first debit bounced.
create function private.notice_for(s public.subscriptions) returns text
language sql stable set search_path = ''
return case
  when s.status = 'trialing' and s.cancels_at is null and s.renews_at < now() + interval '3 days' then 'trial_ending'
  when s.status = 'past_due' and s.grace_ends_at > now() then 'payment_failed'
  when s.status in ('past_due', 'unpaid', 'paused', 'canceled', 'first_payment_failed') then 'lapsed'
end;

-- What has happened already is not news.
update public.subscriptions s set notice = 'lapsed' where private.notice_for(s) = 'lapsed';

-- Mails the owners once as a subscription comes to each notice. With no customer named, it looks at all of them.
create function private.give_notices(p_customer_id text, p_by_mail boolean) returns void
language sql set search_path = '' as $$
  with changed as (
    update public.subscriptions s set notice = private.notice_for(s), noticed_at = now()
    where (p_customer_id is null or customer_id = p_customer_id) and notice is distinct from private.notice_for(s) returning *
  )
  select private.queue_mail('billing_notice', u.email, jsonb_build_object('workspace', c.workspace_id, 'notice', c.notice))
  from changed c join public.memberships m using (workspace_id) join public.users u on u.id = m.user_id
  where p_by_mail and c.notice is not null and m.role = 'owner';
$$;

-- For a customer that Stripe no longer has.
create function public.replace_customer(p_workspace_id uuid, p_customer_id text, p_is_live boolean) returns void
language sql security definer set search_path = '' as $$
  insert into public.subscriptions (workspace_id, customer_id, is_live) values (p_workspace_id, p_customer_id, p_is_live)
  on conflict (workspace_id) do update set (customer_id, is_live) = (p_customer_id, p_is_live),
    (plan, status, renews_at, cancels_at, grace_ends_at, seat_price, notice) = (null, null, null, null, null, null, null);
$$;
grant execute on function public.replace_customer to service_role;

-- One checkout at a time for a workspace and for an owner. A lock that its holder never gives up ends by itself.
create table private.checkout_locks (
  id uuid primary key,
  until timestamptz not null
);
alter table private.checkout_locks enable row level security;

create function public.lock_checkout(p_ids uuid[]) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  delete from private.checkout_locks where until < now();
  insert into private.checkout_locks select id, now() + interval '90 seconds' from unnest(p_ids) id order by id;
  return true;
exception when unique_violation then
  return false;
end $$;
grant execute on function public.lock_checkout to service_role;

create function public.unlock_checkout(p_ids uuid[]) returns void
language sql security definer set search_path = '' as $$
  delete from private.checkout_locks where id = any (p_ids);
$$;
grant execute on function public.unlock_checkout to service_role;

-- The Checkout in which an owner was last offered their one trial without a card. Stripe knows whether they took it.
create table private.trial_offers (
  owner_id uuid primary key references public.users on delete cascade,
  session_id text not null
);
alter table private.trial_offers enable row level security;

-- Returns the owner's last offer, after noting a new one if it is given.
create function public.trial_offer(p_owner_id uuid, p_session_id text default null) returns text
language sql security definer set search_path = '' as $$
  insert into private.trial_offers select p_owner_id, p_session_id where p_session_id is not null
  on conflict (owner_id) do update set session_id = excluded.session_id;
  select session_id from private.trial_offers where owner_id = p_owner_id;
$$;
grant execute on function public.trial_offer to service_role;

create function public.seat_price(p_workspace_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.require_permission(p_workspace_id, 'members:manage');
  select seat_price from public.subscriptions where workspace_id = p_workspace_id and status in ('active', 'trialing', 'past_due');
$$;
grant execute on function public.seat_price to authenticated;

-- For an owner, even if the workspace is suspended: nobody has to go on paying for what they cannot use.
create function public.owned_subscription(p_workspace_id uuid) returns setof public.subscriptions
language plpgsql stable security definer set search_path = '' as $$
begin
  if private.role_of(p_workspace_id, private.require_any_session()) is distinct from 'owner' or exists (
    select from public.workspaces w, private.team_session() s where w.id = p_workspace_id
      and (requires_second_factor and assurance < 2 or private.lacks_provider(w, s) or only_workspace_id <> w.id)) then
    perform private.refuse(404, 'That workspace was not found.');
  end if;
  return query select * from public.subscriptions where workspace_id = p_workspace_id;
end $$;
grant execute on function public.owned_subscription to authenticated;

-- Seats, the customer's name and its address follow by a job, so no change here waits for Stripe.
create function private.follow_at_stripe() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid := to_jsonb(coalesce(new, old)) ->> tg_argv[0];
begin
  perform private.queue_sync(customer_id) from public.subscriptions
  where exists (select from private.plans) and workspace_id in (
    select v_id union select workspace_id from public.memberships where user_id = v_id and role = 'owner');
  return null;
end $$;
create trigger follow_at_stripe after insert or delete or update of role on public.memberships
  for each row execute function private.follow_at_stripe('workspace_id');
create trigger follow_at_stripe after update of name on public.workspaces for each row execute function private.follow_at_stripe('id');
create trigger follow_at_stripe after update of email on public.users for each row execute function private.follow_at_stripe('id');
