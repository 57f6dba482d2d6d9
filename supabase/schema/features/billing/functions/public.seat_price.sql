-- What one more member costs, for someone who may invite.
create or replace function public.seat_price(p_workspace_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.require_permission(p_workspace_id, 'members:manage');
  select seat_price from public.subscriptions where workspace_id = p_workspace_id and status in ('active', 'trialing', 'past_due');
$$;
grant execute on function public.seat_price(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: ab5d2a0a
