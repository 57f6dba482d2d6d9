-- Hourly totals of security events, for the console's charts.
create or replace function public.admin_event_counts(p_since timestamptz) returns table (hour timestamptz, kind text, count integer)
language sql stable security definer set search_path = '' as $$
  select private.require_admin();
  select hour, kind, count from private.event_counts where hour >= p_since;
$$;
grant execute on function public.admin_event_counts(timestamp with time zone) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4546c6d2
