-- Adds one to this hour's total for a kind of security event.
create or replace function public.count_event(p_kind text) returns void
language sql security definer set search_path = '' as $$
  insert into private.event_counts as c (hour, kind) values (date_trunc('hour', now(), 'UTC'), p_kind)
  on conflict (hour, kind) do update set count = c.count + 1;
$$;
grant execute on function public.count_event(text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: fd1d0dca
